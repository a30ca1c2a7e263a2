#include "check/search.hpp"

#include <algorithm>
#include <utility>

#include "check/arguments.hpp"
#include "check/rejection.hpp"

namespace edmc::check {
namespace {

using Keep = std::function<void(const Cell&)>;

// A cell, and the subtree that is to account for its solutions.
struct Task {
  Cell cell;
  std::string_view tree;
};

bool is_leaf(Move move) { return move == Move::refuted || move == Move::kept; }

std::pair<Move, std::size_t> read_move(std::string_view& tree) {
  require(!tree.empty(), "a search tree ends early");
  const auto move = static_cast<Move>(tree[0]);
  std::size_t number = 0, length = 1;
  for (; length < tree.size() && tree[length] >= '0' && tree[length] <= '9'; ++length) {
    require(length < 8, "a search tree has a number that is too long");
    number = 10 * number + (tree[length] - '0');
  }
  tree.remove_prefix(length);
  return {move, number};
}

// Removes the first subtree from `tree`, and returns it.
std::string_view read_subtree(std::string_view& tree) {
  const std::string_view whole = tree;
  for (std::size_t open = 1; open > 0;) {
    const Move move = read_move(tree).first;
    if (move == Move::split || move == Move::mirror) ++open;
    if (is_leaf(move)) --open;
  }
  return whole.substr(0, whole.size() - tree.size());
}

// Follows the tree to its next leaf, or to its next cut, whose second part it returns.
std::optional<Cell> follow(Cell& cell, std::string_view& tree, const Keep& keep, const Context& context) {
  while (true) {
    context.check();
    const auto [move, number] = read_move(tree);
    if (move == Move::refuted) {
      while (cell.status() == Cell::Status::open) cell.advance();
      require(cell.status() == Cell::Status::empty, "a leaf of a search is not refuted");
    } else if (move == Move::kept) {
      require(cell.status() == Cell::Status::complete, "a leaf of a search has points that are not placed");
      keep(cell);
    }
    if (is_leaf(move)) return std::nullopt;
    if (auto second = make_move(cell, move, number)) return second;
  }
}

void walk(Task task, const Keep& keep, const Context& context) {
  std::vector<Cell> waiting;
  waiting.push_back(std::move(task.cell));
  while (!waiting.empty()) {
    Cell cell = std::move(waiting.back());
    waiting.pop_back();
    while (auto second = follow(cell, task.tree, keep, context)) waiting.push_back(std::move(*second));
  }
  require(task.tree.empty(), "a search tree goes on after its last leaf");
}

}  // namespace

std::optional<Cell> make_move(Cell& cell, Move move, std::size_t number) {
  switch (move) {
    case Move::advance:
      for (std::size_t k = 0; k <= number; ++k) cell.advance();
      return std::nullopt;
    case Move::narrow:
      cell.narrow();
      return std::nullopt;
    case Move::set_free:
      cell.set_free(number);
      return std::nullopt;
    case Move::split:
      return cell.split(number);
    case Move::mirror:
      return cell.mirror();
    default:
      throw Rejection("a search tree has an unknown move");
  }
}

void replay(const Plan& plan, std::string_view tree, const Keep& keep, const Context& context) {
  // The largest subtree is cut again and again, so that the threads have parts to share.
  constexpr std::size_t most_tasks = 64, small_tree = 2000;
  std::vector<Task> tasks{{Cell(plan, context), tree}};
  for (std::size_t load = 0; !tasks.empty() && tasks.size() < most_tasks && load < Cell::most_load;) {
    const auto largest = std::ranges::max_element(tasks, {}, [](const Task& task) { return task.tree.size(); });
    if (largest->tree.size() < small_tree) break;
    if (auto second = follow(largest->cell, largest->tree, keep, context)) {
      std::string_view rest = largest->tree;
      largest->tree = read_subtree(rest);
      load += second->load();
      tasks.push_back({std::move(*second), rest});
    } else {
      require(largest->tree.empty(), "a search tree goes on after its last leaf");
      tasks.erase(largest);
    }
  }
  context.parallel_for(tasks.size(), 1, [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin; k < end; ++k) walk(std::move(tasks[k]), keep, context);
  });
}

void refute(const Core& core, const SearchProof& proof, const Context& context) {
  const auto keep = [](const Cell& /*cell*/) { throw Rejection("a leaf of a search is not refuted"); };
  replay(Plan(core, proof.plan, context), proof.tree, keep, context);
}

}  // namespace edmc::check
