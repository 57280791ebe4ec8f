// With distinct nodes b and Weierstrass's corrections w = p(b) / (leading coefficient * product of
// the differences from the other nodes), the roots of p are those of the secular equation
//
//   1 + sum of w / (x - b) = 0.
//
// This is the better conditioned the nearer the nodes are to the roots, however ill the
// coefficients are. So a round takes one value of p for each node, at whatever precision that
// needs; solves the equation in hardware floating point; and moves the nodes to the solutions.
#include "kernels/flint/secular.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <numbers>
#include <vector>

namespace musimp {
namespace {

constexpr slong kDoubleBits = std::numeric_limits<double>::digits;

/// Bini's starting points: on circles whose radii are the slopes of the Newton polygon.
void place_on_circles(acb_ptr nodes, const acb_poly_struct* polynomial) {
  constexpr double kTwist = 0.7;  // Keeps the points off every axis of symmetry.
  std::vector<std::pair<slong, double>> hull;
  const auto slope = [](auto from, auto to) {
    return (to.second - from.second) / static_cast<double>(to.first - from.first);
  };
  for (slong i = 0; i < polynomial->length; ++i) {
    if (acb_is_zero(polynomial->coeffs + i) != 0) continue;
    const std::pair point{i, log_size(polynomial->coeffs + i)};
    while (hull.size() > 1 && slope(hull.end()[-2], hull.back()) <= slope(hull.back(), point)) {
      hull.pop_back();
    }
    hull.push_back(point);
  }
  for (std::size_t edge = 1; edge < hull.size(); ++edge) {
    const double radius = -slope(hull[edge - 1], hull[edge]);
    const auto count = static_cast<double>(hull[edge].first - hull[edge - 1].first);
    for (slong i = hull[edge - 1].first; i < hull[edge].first; ++i) {
      const double turns =
          static_cast<double>(i) / count + static_cast<double>(edge) * std::numbers::phi;
      const auto point =
          std::polar(std::exp2(radius - std::floor(radius)), 2 * std::numbers::pi * turns + kTwist);
      acb_set_d_d(nodes + i, point.real(), point.imag());
      acb_mul_2exp_si(nodes + i, nodes + i, static_cast<slong>(std::floor(radius)));
    }
  }
}

/// The circles lie about the mean of the roots, if those are much nearer to it than to 0.
void place_nodes(acb_ptr nodes, const acb_poly_struct* polynomial) {
  const slong degree = polynomial->length - 1;
  acb_srcptr coefficients = polynomial->coeffs;
  slong bits = 0;
  for (slong i = 0; i <= degree; ++i) bits = std::max(bits, acb_bits(coefficients + i));
  bits += 2 * degree + FLINT_BITS;
  Acb mean;
  Acb value;
  interruptible([&] {
    acb_mul_si(mean, coefficients + degree, -degree, bits);
    acb_div(mean, coefficients + degree - 1, mean, bits);
    acb_get_mid(mean, mean);
    acb_poly_evaluate(value, polynomial, mean, bits);
  });
  if (acb_contains_zero(value) != 0 ||
      log_size(value) + static_cast<double>(degree) > log_size(coefficients)) {
    return place_on_circles(nodes, polynomial);
  }
  AcbPoly shifted;
  interruptible([&] { acb_poly_taylor_shift(shifted, polynomial, mean, bits); });
  place_on_circles(nodes, shifted);
  for (slong i = 0; i < degree; ++i) {
    const double depth = std::max(0.0, log_size(mean) - log_size(nodes + i));
    acb_add(nodes + i, nodes + i, mean, kDoubleBits + static_cast<slong>(depth));
    acb_get_mid(nodes + i, nodes + i);
  }
}

/// The rounds, in a floating-point type whose range may prove too small.
template <typename Real>
class Search {
 public:
  Search(acb_ptr nodes, const acb_poly_struct* polynomial, slong enough)
      : points_(nodes),
        polynomial_(polynomial),
        enough_(enough),
        nodes_(polynomial->length - 1),
        differences_(nodes_.size()),
        apart_(nodes_.size()) {}

  std::vector<slong> run();

 private:
  using Complex = std::complex<Real>;
  /// A number times a power of 2.
  struct Scaled {
    Complex number;
    slong exponent = 0;
  };
  struct Node {
    Complex high;  ///< The node is high + low, to twice the precision.
    Complex low;
    Scaled value;
    Complex weight;
    Complex offset;  ///< From the node to the present guess at its root.
    slong bits = 2 * FLINT_BITS;
    bool moved = true;
    bool active = true;
  };
  /// Sizes within 2 to this power, either way, may be squared and multiplied freely.
  static constexpr slong kRange = std::numeric_limits<Real>::max_exponent * 3 / 8;

  // The library's operators take care over infinities, at several times the cost.
  static Complex times(Complex a, Complex b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
  }
  static Complex over(Complex a) {
    return std::conj(a) * (1 / (a.real() * a.real() + a.imag() * a.imag()));
  }
  static Real size(Complex a) { return std::abs(a.real()) + std::abs(a.imag()); }
  static Complex shifted(Complex a, slong exponent) {
    const auto places = static_cast<int>(std::clamp(exponent, -4 * kRange, 4 * kRange));
    return {std::ldexp(a.real(), places), std::ldexp(a.imag(), places)};
  }
  static Scaled scaled(acb_srcptr z);
  static Complex complex_of(acb_srcptr z) {
    const auto [number, exponent] = scaled(z);
    return shifted(number, exponent);
  }
  static void set(acb_ptr z, Complex number);

  void evaluate(std::size_t i);
  void find_differences(std::size_t i);
  bool weigh(std::size_t i);
  void improve(std::size_t i);
  void move(std::size_t i);

  acb_ptr points_;
  const acb_poly_struct* polynomial_;
  slong enough_;
  std::vector<Node> nodes_;
  /// One node less each of the others.
  std::vector<Complex> differences_;
  std::vector<slong> apart_;
};

template <typename Real>
typename Search<Real>::Scaled Search<Real>::scaled(acb_srcptr z) {
  if (acb_is_zero(z) != 0) return {};
  const auto exponent = static_cast<slong>(log_size(z));
  Acb near_one;
  acb_mul_2exp_si(near_one, z, -exponent);
  return {Complex(arf_get_d(&near_one->real.mid, ARF_RND_NEAR),
                  arf_get_d(&near_one->imag.mid, ARF_RND_NEAR)),
          exponent};
}

template <typename Real>
void Search<Real>::set(acb_ptr z, Complex number) {
  const int exponent = size(number) > 0 ? std::ilogb(size(number)) : 0;
  number = shifted(number, -exponent);
  acb_set_d_d(z, static_cast<double>(number.real()), static_cast<double>(number.imag()));
  acb_mul_2exp_si(z, z, exponent);
}

template <typename Real>
void Search<Real>::evaluate(std::size_t i) {
  Node& node = nodes_[i];
  Acb value;
  node.high = complex_of(points_ + i);
  set(value, node.high);
  acb_sub(value, points_ + i, value, kDoubleBits);
  node.low = complex_of(value);
  interruptible([&] {
    for (;;) {
      acb_poly_evaluate_rectangular(value, polynomial_, points_ + i, node.bits);
      const slong missing = kDoubleBits - acb_rel_accuracy_bits(value);
      if (missing <= 0) break;
      node.bits += missing < kDoubleBits ? FLINT_BITS : std::max<slong>(FLINT_BITS, node.bits / 2);
    }
    acb_div(value, value, polynomial_->coeffs + nodes_.size(), FLINT_BITS);
  });
  node.value = scaled(value);
}

template <typename Real>
void Search<Real>::find_differences(std::size_t i) {
  poll_interrupt();
  const Node& node = nodes_[i];
  const Real too_near = size(node.high) * 0x1p-50;
  for (std::size_t j = 0; j < nodes_.size(); ++j) {
    differences_[j] = (node.high - nodes_[j].high) + (node.low - nodes_[j].low);
    if (size(differences_[j]) > too_near || j == i) continue;
    Acb difference;
    acb_sub(difference, points_ + i, points_ + j, FLINT_BITS);
    differences_[j] = complex_of(difference);
  }
}

/// Finds a node's weight, and whether it must still move. False if the range is too small.
template <typename Real>
bool Search<Real>::weigh(std::size_t i) {
  constexpr Real kClear = 0x1p-24;
  const Real most = std::ldexp(Real{1}, kRange);
  Node& node = nodes_[i];
  find_differences(i);
  Scaled product{1};
  Real nearest = size(node.high);
  for (std::size_t j = 0; j < nodes_.size(); ++j) {
    if (j == i) continue;
    nearest = std::min(nearest, size(differences_[j]));
    product.number = times(product.number, differences_[j]);
    const Real reached = size(product.number);
    if (reached > most || (reached * most < 1 && reached > 0)) {
      const int exponent = std::ilogb(reached);
      product = {shifted(product.number, -exponent), product.exponent + exponent};
    }
  }
  node.weight = shifted(node.value.number / product.number, node.value.exponent - product.exponent);
  node.offset = 0;
  const Real doubt = size(node.weight) * static_cast<Real>(nodes_.size());
  node.moved = node.active = doubt > kClear * nearest && doubt > size(shifted(node.high, -enough_));
  if (!(nearest * most > 1 && size(node.high) < most && doubt < most)) return false;
  apart_[i] = std::ilogb(size(node.high) / nearest);
  return true;
}

/// One step of Aberth's iteration, for the secular equation times the product of all x - b.
template <typename Real>
void Search<Real>::improve(std::size_t i) {
  constexpr Real kNoise = 0x1p-49;
  Node& node = nodes_[i];
  find_differences(i);
  Complex sum = 1;
  Complex slope = 0;
  Complex repulsion = 0;
  Real magnitude = 1;
  for (std::size_t j = 0; j < nodes_.size(); ++j) {
    if (j == i) continue;
    const Complex gap = differences_[j] + node.offset;
    const Complex reciprocal = over(gap);
    const Complex term = times(nodes_[j].weight, reciprocal);
    sum += term;
    slope += times(term, reciprocal);
    repulsion += reciprocal - over(gap - nodes_[j].offset);
    magnitude += size(term);
  }
  const Complex value = node.offset * sum + node.weight;
  const Complex step = value / (sum - node.offset * slope + value * repulsion);
  node.active = size(value) > kNoise * (size(node.offset) * magnitude + size(node.weight)) &&
                size(step) > kNoise * size(node.offset) && std::isfinite(size(step));
  if (node.active) node.offset -= step;
}

template <typename Real>
void Search<Real>::move(std::size_t i) {
  Acb offset;
  set(offset, nodes_[i].offset);
  if (acb_is_zero(offset) != 0) return;
  const double depth = std::max(0.0, log_size(points_ + i) - log_size(offset));
  acb_add(points_ + i, points_ + i, offset, kDoubleBits + static_cast<slong>(depth));
  acb_get_mid(points_ + i, points_ + i);
}

template <typename Real>
std::vector<slong> Search<Real>::run() {
  constexpr int kSweeps = 100;
  const std::size_t count = nodes_.size();
  const auto any_active = [&] { return std::ranges::any_of(nodes_, &Node::active); };
  for (std::size_t round = 0; round < count + kRange / 8; ++round) {
    for (std::size_t i = 0; i < count; ++i) {
      if (nodes_[i].moved) evaluate(i);
    }
    for (std::size_t i = 0; i < count; ++i) {
      if (!weigh(i)) return {};
    }
    if (!any_active()) return apart_;
    for (int sweep = 0; sweep < kSweeps && any_active(); ++sweep) {
      for (std::size_t i = 0; i < count; ++i) {
        if (nodes_[i].active) improve(i);
      }
    }
    for (std::size_t i = 0; i < count; ++i) move(i);
  }
  return {};
}

}  // namespace

double log_size(acb_srcptr z) {
  Mag size;
  acb_get_mag(size, z);
  if (mag_is_zero(size) != 0) return -HUGE_VAL;
  return fmpz_get_d(&size->exp) + std::log2(static_cast<double>(size->man)) - MAG_BITS;
}

std::vector<slong> approach_roots(acb_ptr roots, const acb_poly_struct* polynomial, slong enough) {
  if (polynomial->length == 2) {
    acb_div(roots, polynomial->coeffs, polynomial->coeffs + 1, kDoubleBits);
    acb_neg(roots, roots);
    acb_get_mid(roots, roots);
    return {0};
  }
  place_nodes(roots, polynomial);
  const std::vector<slong> apart = Search<double>(roots, polynomial, enough).run();
  return apart.empty() ? Search<long double>(roots, polynomial, enough).run() : apart;
}

}  // namespace musimp
