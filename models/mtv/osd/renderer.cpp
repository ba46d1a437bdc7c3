#include <tvsim/mtv/osd/renderer.h>

#include <algorithm>
#include <array>
#include <bit>

namespace tvsim::mtv {
namespace {

struct Offset {
  int right;
  int down;
};

// Where each mode's light, from the lower left clockwise, puts the shadow. Mode 7 uses all eight.
// Assumed: a shadow is one dot deep, stays in its cell, and is black with VCTRL active.
constexpr std::array<Offset, 8> kShadowOffsets{
    {{1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}}};
constexpr unsigned kFullSurround = 7;

/// One character, as lines of dots with the leftmost in the highest bit.
struct Glyph {
  std::span<const std::uint8_t> bytes;
  int width;

  unsigned dots(int line) const {
    if (line < 0 || line >= kGlyphLines) return 0;
    return ((bytes[2 * line + 1] & 0x7FU) << 7 | (bytes[2 * line] & 0x7FU)) >> (kGlyphDots - width);
  }
  unsigned shadow(int line, Offset offset) const {
    return dots(line - offset.down) << 1 >> (1 + offset.right);
  }
  unsigned shadow(int line, unsigned mode) const {
    if (mode != kFullSurround) return shadow(line, kShadowOffsets[mode]);
    unsigned all = 0;
    for (const Offset offset : kShadowOffsets) all |= shadow(line, offset);
    return all;
  }
};

int dot_scale(const RowLine& row) { return row.doubled ? 2 : 1; }

/// The column of its cell from which the cell's own B, and any background colour, apply.
int change_column(const LineFormat& format, const Cell& cell) {
  return cell.code == Cell::kSplitBSpace ? format.cell_dots / 2 : 0;
}

}  // namespace

std::int64_t cell_start(const LineFormat& format, const RowLine& row, std::size_t index) {
  return format.first_dot + static_cast<std::int64_t>(index) * format.cell_dots * dot_scale(row);
}

void Beam::move_to(std::int64_t later_dot, const LineFormat& format, const RowLine& row) {
  for (std::size_t index = 0; index < row.cells.size(); ++index) {
    const Cell& cell = row.cells[index];
    if (!cell.sets_background()) continue;
    const std::int64_t at =
        cell_start(format, row, index) + change_column(format, cell) * dot_scale(row);
    if (at >= dot && at < later_dot) background = cell.colour();
  }
  dot = std::max(dot, later_dot);
}

bool has_dots(std::span<const std::uint8_t, kFontBytes> font, const LineFormat& format,
              const Cell& cell) {
  if (!cell.has_glyph()) return false;
  const Glyph glyph{font.subspan(cell.code * std::size_t{0x40}), format.cell_dots};
  for (int line = 0; line < kGlyphLines; ++line) {
    if (glyph.dots(line) != 0) return true;
  }
  return false;
}

void render_line(std::span<const std::uint8_t, kFontBytes> font, const LineFormat& format,
                 const RowLine& row, Beam beam, std::vector<DotRun>& runs) {
  runs.assign(1, {beam.dot, {beam.background, format.solid}});
  const auto paint = [&](std::int64_t at, Dot dot) {
    if (at <= beam.dot) {
      runs.front().dot = dot;
    } else if (dot != runs.back().dot) {
      runs.push_back({at, dot});
    }
  };

  const int last_column = format.cell_dots - 1;
  const unsigned first_bit = 1U << last_column;
  std::int64_t start = format.first_dot;
  bool opaque = false;
  for (const Cell& cell : row.cells) {
    const Glyph glyph{font.subspan(cell.code * 0x40U), format.cell_dots};
    const unsigned lit = cell.has_glyph() ? glyph.dots(row.glyph_line) : 0;
    const unsigned shadow =
        cell.has_glyph() && row.shadowed ? glyph.shadow(row.glyph_line, format.shadow_mode) : 0;
    const unsigned change_bit = first_bit >> change_column(format, cell);
    // Only the dots that may differ from the one before.
    unsigned edges = (lit ^ lit >> 1) | (shadow ^ shadow >> 1) | first_bit | change_bit;
    for (edges &= 2 * first_bit - 1; edges != 0; edges ^= std::bit_floor(edges)) {
      const unsigned bit = std::bit_floor(edges);
      const std::int64_t at = start + (last_column - std::countr_zero(bit)) * dot_scale(row);
      if (bit == change_bit) {
        opaque = cell.opaque();
        if (cell.sets_background() && at >= beam.dot) beam.background = cell.colour();
      }
      if ((lit & bit) != 0) {
        paint(at, glyph_dot(cell));
      } else {
        paint(at, (shadow & bit) != 0 ? kShadowDot : Dot{beam.background, opaque || format.solid});
      }
    }
    start += format.cell_dots * dot_scale(row);
  }
  paint(start, {beam.background, format.solid});
}

}  // namespace tvsim::mtv
