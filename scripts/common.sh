# shellcheck shell=bash
# Set-up that the scripts share. Source it; it moves to the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

readonly BUILD_PACKAGES=(
  g++ cmake ninja-build pkg-config libsystemc-dev libboost-program-options-dev
  libboost-iostreams-dev libfmt-dev libtomlplusplus-dev nlohmann-json3-dev libpng-dev
  libfreetype-dev zlib1g-dev cc65 sdcc srecord fonts-dejavu-core xfonts-terminus
)
# The outside tools that the tests take their right answers from.
readonly TEST_PACKAGES=(
  libgtest-dev libgmock-dev libbenchmark-dev sdcc-ucsim sigrok-cli gtkwave libzvbi-dev ffmpeg
  ngspice libngspice0 verilator iverilog chromium xfonts-base git make file parallel
  lcov valgrind
)

# Installs those of the Debian packages that are missing.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so see to these packages yourself: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Installs Node.js unless the machine has one, and then the tools that package-lock.json names.
install_node_modules() {
  command -v npm >/dev/null || install_packages nodejs npm
  # npm writes this file last, so it stands for a finished installation.
  [[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund
}

# configure PRESET [CMAKE OPTION...]
configure() {
  cmake --preset "$1" --log-level=WARNING "${@:2}" >/dev/null
}

# Installs all that the tests need, and configures build/ with them.
configure_with_tests() {
  install_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
  install_node_modules
  configure release -DTVSIM_BUILD_TESTS=ON "$@"
}

# build FOLDER [TARGET...]
build() {
  local folder=$1
  shift
  cmake --build "$folder" --parallel "$(nproc)" --target "${@:-all}"
}
