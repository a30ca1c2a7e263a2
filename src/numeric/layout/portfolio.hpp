#pragma once

#include <array>
#include <optional>
#include <vector>

#include "numeric/layout/build_up.hpp"
#include "numeric/layout/patch.hpp"
#include "numeric/layout/settle.hpp"

namespace edmc {

/// The search for layouts of a network in one dimension. Its connected parts are solved one by one, and the methods
/// share the effort on each.
class Portfolio {
 public:
  /// All that is passed has to outlive it. With anchors, the dimension is that of the network.
  Portfolio(const Network& network, const LinkGraph& graph, std::size_t dimension, bool distinct, Meter& meter,
            Random& random);

  /// Builds up each part the first time; later, makes one attempt of about `allowance` on a part that is not solved.
  void step(double allowance);
  [[nodiscard]] bool solved() const { return begun_ && open_.empty(); }
  /// Forgets the solution, so that the next is found afresh.
  void reopen();

  /// The squared misfit of layout(), in the unit of the graph.
  [[nodiscard]] double cost() const;
  /// The best layout of each part, side by side, in the units and the dimension of the network.
  [[nodiscard]] Points layout() const;

  /// The most points that the last build-up of a part placed without a guess.
  [[nodiscard]] std::span<const Index> one_shape() const;

 private:
  enum Method : std::uint8_t { rebuilding, resuming, reshaping, mending, methods };

  /// The first points of a build-up, as they stood when all of them fitted.
  struct Checkpoint {
    std::vector<Index> points;
    Points layout;
    std::vector<Mirror> mirror;
    bool on_anchors = false;
  };

  struct Part {
    std::vector<Index> points, anchors;
    double cost = std::numeric_limits<double>::infinity();
    bool solved = false;
    std::array<double, methods> spent{};
    unsigned builds = 0;
    std::size_t certain = 0;
    Checkpoint checkpoint;
  };

  void begin();
  void find_anchored_parts();
  void attempt(Part& part, double allowance);
  void build(Part& part, Index start, double allowance);
  void resume(Part& part, double allowance);
  BuildUpPlan clear(const Part& part, bool on_anchors, double allowance);
  void keep_checkpoint(Part& part, bool on_anchors);
  [[nodiscard]] bool grows_from_anchors(const Part& part);
  void move_onto_anchors(const Part& part);
  void reshape_whole(Part& part, double allowance);
  void restore(const Part& part);
  void record(Part& part, const Survey& state, double allowance);
  [[nodiscard]] bool spread(const Part& part, double allowance);
  [[nodiscard]] double gap() const;

  const Network& network_;
  bool distinct_;
  Site site_;
  BuildUp build_up_;
  /// The best positions so far; for an anchor, its own.
  Points best_;
  std::vector<Part> parts_;
  std::vector<std::size_t> open_;
  std::size_t turn_ = 0;
  double shortest_ = 1;
  bool begun_ = false;
};

}  // namespace edmc
