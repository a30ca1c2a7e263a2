#include "numeric/stiffness.hpp"

#include "numeric/kernels.hpp"

namespace edmc {

Stiffness::Stiffness(const Springs& springs, std::size_t dimension, const Context& context)
    : springs_(springs),
      dimension_(dimension),
      context_(context),
      first_(row_starts(springs, &context)),
      other_end_(springs.list.size()),
      terms_(springs.list.size() * (dimension + 1)) {
  split_into_chunks();
}

void Stiffness::split_into_chunks() {
  const Index moving = springs_.moving;
  std::vector<Index> reach(moving);
  context_.parallel_for(moving, parallel_block / 8, [&](std::size_t begin, std::size_t end) {
    for (std::size_t a = begin; a < end; ++a) {
      Index last = a;
      for (std::size_t k = first_[a]; k < first_[a + 1]; ++k) {
        const Index b = other_end_[k] = std::min(springs_.list[k].b, moving);
        last = std::max(last, b < moving ? b : 0);
      }
      reach[a] = last + 1;
    }
  });
  // Where springs reach far, each chunk needs rows for most points, so there have to be fewer chunks.
  const std::size_t count = first_[moving];
  for (std::size_t size = std::max(2 * parallel_block, count / 64);; size *= 2) {
    chunks_.clear(), rows_ = 0;
    for (Index a = 0; a < moving;) {
      Chunk chunk{a, a, a, rows_};
      for (; a < moving && first_[a] - first_[chunk.begin] <= size; ++a) chunk.reach = std::max(chunk.reach, reach[a]);
      chunk.end = a;
      rows_ += chunk.reach - chunk.begin + 1;
      chunks_.push_back(chunk);
    }
    if (rows_ <= std::size_t{moving} + 1 + count / 8 || chunks_.size() <= 2) return;
  }
}

void Stiffness::scatter(std::size_t width, std::span<double> out,
                        const std::function<void(const Chunk&, double*)>& add) {
  if (sums_.size() < rows_ * width) sums_.resize(rows_ * width);
  context_.parallel_for(chunks_.size(), 1, [&](std::size_t k, std::size_t) {
    double* const sums = &sums_[chunks_[k].first_row * width];
    std::fill_n(sums, (chunks_[k].reach - chunks_[k].begin + 1) * width, 0.0);
    add(chunks_[k], sums);
  });
  context_.parallel_for(springs_.moving, parallel_block / 2, [&](std::size_t begin, std::size_t end) {
    std::fill(&out[begin * width], out.data() + end * width, 0.0);
    for (const Chunk& chunk : chunks_) {
      const std::size_t from = std::max<std::size_t>(begin, chunk.begin), to = std::min<std::size_t>(end, chunk.reach);
      if (from >= to) continue;
      const double* const sums = &sums_[(chunk.first_row + from - chunk.begin) * width];
      for (std::size_t k = 0; k < (to - from) * width; ++k) out[from * width + k] += sums[k];
    }
  });
}

void Stiffness::linearise(const Points& layout, Curvature curvature, std::span<double> descent) {
  scatter(dimension_, descent, [&](const Chunk chunk, double* sums) {
    with_dimension(dimension_, [&](auto d) {
      auto direction = coordinates(d), total = coordinates(d);
      const Curvature model_kind = curvature;  // A copy, which the stores below cannot be taken to change.
      for (Index a = chunk.begin; a < chunk.end; ++a) {
        std::ranges::fill(total, 0.0);
        for (std::size_t spring = first_[a]; spring < first_[a + 1]; ++spring) {
          const Tangent model = tangent(springs_.list[spring], layout, d, model_kind, direction.data());
          const float root = std::sqrt(static_cast<float>(model.along));
          float* const terms = &terms_[spring * (d + 1)];
          double* const other = sums + (std::min(other_end_[spring], chunk.reach) - chunk.begin) * d;
          for (std::size_t k = 0; k < d; ++k) {
            terms[k] = root * static_cast<float>(direction[k]);
            total[k] -= model.force * direction[k], other[k] += model.force * direction[k];
          }
          terms[d] = static_cast<float>(model.across);
        }
        for (std::size_t k = 0; k < d; ++k) sums[(a - chunk.begin) * d + k] += total[k];
      }
    });
  });
}

// The hottest loop of a large fit, with each point in one register.
void Stiffness::multiply_in_plane(const Chunk chunk, const double* in, double* sums) const {
  using Both [[gnu::vector_size(16), gnu::aligned(8), gnu::may_alias]] = double;
  const Both* const x = reinterpret_cast<const Both*>(in);
  Both* const rows = reinterpret_cast<Both*>(sums);
  const Index* const other_end = other_end_.data();
  const float* v = terms(first_[chunk.begin], 2);
  for (Index a = chunk.begin; a < chunk.end; ++a) {
    const Both own = x[a];
    Both total{};
    for (std::size_t spring = first_[a], end = first_[a + 1]; spring < end; ++spring, v += 3) {
      const Index b = other_end[spring];
      const Both direction{v[0], v[1]}, difference = own - x[b], products = direction * difference;
      const Both force = (products + Both{products[1], products[0]}) * direction + double{v[2]} * difference;
      total += force, rows[std::min(b, chunk.reach) - chunk.begin] -= force;
    }
    rows[a - chunk.begin] += total;
  }
}

void Stiffness::multiply(std::span<const double> in, std::span<double> out) {
  scatter(dimension_, out, [&](const Chunk chunk, double* sums) {
    if (dimension_ == 2) return multiply_in_plane(chunk, in.data(), sums);
    with_dimension(dimension_, [&](auto d) {
      auto own = coordinates(d), difference = coordinates(d), total = coordinates(d);
      const double* const x = in.data();
      for (Index a = chunk.begin; a < chunk.end; ++a) {
        for (std::size_t k = 0; k < d; ++k) own[k] = x[a * d + k], total[k] = 0;
        for (std::size_t spring = first_[a], end = first_[a + 1]; spring < end; ++spring) {
          const float* const v = terms(spring, d);
          const Index b = other_end_[spring];
          for (std::size_t k = 0; k < d; ++k) difference[k] = own[k] - x[b * d + k];
          double stretch = v[0] * difference[0];
          for (std::size_t k = 1; k < d; ++k) stretch += v[k] * difference[k];
          double* const other = sums + (std::min(b, chunk.reach) - chunk.begin) * d;
          for (std::size_t k = 0; k < d; ++k) {
            const double force = stretch * v[k] + v[d] * difference[k];
            total[k] += force, other[k] -= force;
          }
        }
        for (std::size_t k = 0; k < d; ++k) sums[(a - chunk.begin) * d + k] += total[k];
      }
    });
  });
}

}  // namespace edmc
