// Whatever comes from the board reaches the page through these, and so only ever as text.

export const byId = (id) => document.getElementById(id);

/** Children may be elements or strings. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Leaves text that is the same alone, so that a selection in it survives. */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

export function group(name, ...children) {
  return element('fieldset', {}, element('legend', {}, name), ...children);
}
