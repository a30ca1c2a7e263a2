// The methods are in layout/, where portfolio.cpp is the place to start. This file chooses the dimensions to search in,
// and passes on only shapes that are new.
#include "numeric/layout_search.hpp"

#include "numeric/layout/flat_probe.hpp"
#include "numeric/layout/portfolio.hpp"

namespace edmc {
namespace {

/// Lengths that fit in any dimension fit in the r with r (r + 1) / 2 <= their number (Barvinok), and n points span
/// n - 1 dimensions at most.
std::size_t enough_dimensions(const Network& network, bool distinct) {
  const auto asked = static_cast<std::size_t>(network.dimension);
  if (!network.anchors.empty()) return asked;
  const auto rank = static_cast<std::size_t>(std::sqrt(2.0 * network.links.size())) + (distinct ? 2 : 0);
  return std::clamp<std::size_t>(std::min<std::size_t>(rank, std::max<Index>(network.points, 1) - 1), 1, asked);
}

/// A number that tells shapes apart, and that rigid motions keep: a random sum of distances.
double fingerprint(const Points& layout) {
  Random random(0);
  double sum = 0;
  for (std::size_t k = 0; k < 8 * layout.size(); ++k) {
    const std::size_t other = random.below(layout.size());
    sum += random.uniform() * layout.distance(k / 8, other);
  }
  return sum;
}

}  // namespace

struct LayoutSearch::State {
  State(const Network& links, LayoutGoal aim, const Context& context)
      : network(links), goal(aim), meter(context), random(context.seed(), 0x1a7), graph(network, goal.slack, context) {
    const std::size_t dimension = enough_dimensions(network, goal.distinct);
    if (const auto lower = network.anchors.empty() ? lower_dimension(graph, dimension, meter) : std::nullopt) {
      tracks.push_back({*lower});
    }
    tracks.push_back({dimension});
  }

  /// The search in one dimension.
  struct Track {
    std::size_t dimension = 0;
    std::unique_ptr<Portfolio> portfolio;
    double spent = 0;
  };

  /// Makes a step on the track that has had the least effort, and returns its portfolio.
  const Portfolio& step(double allowance) {
    Track& track = *std::ranges::min_element(tracks, {}, &Track::spent);
    if (!track.portfolio) {
      track.portfolio = std::make_unique<Portfolio>(network, graph, track.dimension, goal.distinct, meter, random);
    }
    const double start = meter.spent();
    if (track.portfolio->solved()) track.portfolio->reopen();
    track.portfolio->step(allowance);
    meter.add(1);
    // The lower dimension is only a guess.
    track.spent += (meter.spent() - start) * (&track == &tracks.back() ? 1 : 3);
    return *(latest = track.portfolio.get());
  }

  void keep_best() {
    for (const Track& track : tracks) {
      if (best && !(track.portfolio->cost() < best_cost)) continue;
      best = track.portfolio->layout(), best_cost = track.portfolio->cost();
    }
  }

  /// Whether a solution has a shape that has not been returned. The first is not looked at until there is a second.
  bool is_new(const Points& layout) {
    if (!found) return true;
    if (shapes.empty()) shapes.push_back(fingerprint(*best));
    const double shape = fingerprint(layout);
    meter.add(0.1 * layout.size() + 0.002 * shapes.size());
    const double alike = (network.anchors.empty() ? 1e-7 : 0) * shape;
    if (std::ranges::any_of(shapes, [&](double seen) { return std::abs(seen - shape) <= alike; })) return false;
    if (shapes.size() < 4096) shapes.push_back(shape);
    return true;
  }

  const Network& network;
  LayoutGoal goal;
  Meter meter;
  Random random;
  LinkGraph graph;
  std::vector<Track> tracks;
  const Portfolio* latest = nullptr;
  std::optional<Points> best;
  double best_cost = std::numeric_limits<double>::infinity();
  bool found = false;
  std::vector<double> shapes;
};

LayoutSearch::LayoutSearch(const Network& network, LayoutGoal goal, const Context& context)
    : state_(std::make_unique<State>(network, goal, context)) {}

LayoutSearch::~LayoutSearch() = default;

std::optional<Points> LayoutSearch::advance(Work work) {
  State& state = *state_;
  const double deadline = state.meter.spent() + static_cast<double>(work);
  do {
    const Portfolio& portfolio = state.step(std::max(static_cast<double>(work), state.meter.spent() / 8));
    if (!portfolio.solved()) continue;
    Points layout = portfolio.layout();
    if (!state.is_new(layout)) continue;
    if (!state.found) state.best = layout, state.best_cost = 0, state.found = true;
    return layout;
  } while (state.meter.spent() < deadline || !state.tracks.back().portfolio);
  state.keep_best();
  return std::nullopt;
}

std::span<const Index> LayoutSearch::one_shape() const {
  // What has one shape in a lower dimension may fold out of it.
  const bool full = state_->latest != nullptr && state_->tracks.back().portfolio.get() == state_->latest &&
                    state_->tracks.back().dimension == static_cast<std::size_t>(state_->network.dimension);
  return full ? state_->latest->one_shape() : std::span<const Index>();
}

const std::optional<Points>& LayoutSearch::best() const { return state_->best; }

}  // namespace edmc
