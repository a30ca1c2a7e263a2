// An edge clique cover: the labels of one clique on each row.
#include "edmc/io.hpp"
#include "io/blocks.hpp"
#include "model/labels.hpp"

namespace edmc {
namespace io {
namespace {

/// There are no numbers to go by, so the separator is the one that makes the most labels of the problem.
Dialect cover_dialect(std::string_view lines, const Problem& problem, const LabelIndex& index, const Reading& reading) {
  const auto starts_like_comment = [](const std::string& label) {
    return label.starts_with('#') || label.starts_with('%');
  };
  Dialect best{.hash_labels = std::ranges::any_of(problem.labels, starts_like_comment)};
  std::size_t most = 0;
  for (const char separator : {',', '\t', ';', ' '}) {
    const Dialect dialect{.separator = separator, .hash_labels = best.hash_labels};
    std::size_t found = 0;
    try {
      for (CellCursor cursor(lines, 1, dialect, reading); cursor.next_row();) {
        while (cursor.has_cell()) found += index.find(cursor.cell()).has_value();
      }
    } catch (const InputError&) {
      // The labels before the fault still count, and reading names the fault.
    }
    if (found > most && (most == 0 || separator != ' ' || lines.find(best.separator) == npos))
      best = dialect, most = found;
  }
  return best;
}

CliqueCover read_cliques(const std::string& path, const Problem& problem, const Reading& reading) {
  TextSource text(ByteSource::open(path, reading), reading);
  const LabelIndex index(problem.labels);
  CliqueCover cover;
  for_each_row(text, cover_dialect(text.peek(1 << 15), problem, index, reading), reading, [&](CellCursor& cursor) {
    std::vector<Index>& clique = cover.emplace_back();
    while (cursor.has_cell()) {
      const std::string_view cell = cursor.cell();
      if (cell.empty()) continue;
      const std::optional<Index> point = index.find(reading.label(cell, cursor.line()));
      if (!point) reading.fail(cursor.line(), "no point has the label " + in_quotes(cell));
      clique.push_back(*point);
    }
  });
  if (cover.empty() && !problem.distances.empty()) reading.fail(0, "the cover is empty");
  return cover;
}

}  // namespace
}  // namespace io

CliqueCover read_cover(const std::string& path, const Problem& problem, const RunOptions& run) {
  const ReadOptions options{.run = run};
  const io::Reading reading(path, options);
  return io::read_cliques(path, problem, reading);
}

}  // namespace edmc
