#include "cli/common/plot.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "text/text_file.h"

namespace sigmix::cli {
namespace {

constexpr int kWidth = 900;
constexpr int kHeight = 440;
constexpr int kLeft = 64;
constexpr int kRight = kWidth - 28;
constexpr int kTop = 60;
constexpr int kBottom = kHeight - 36;
constexpr std::array kColours = {"#d9480f", "#74869a", "#1c7ed6"};

std::string escaped(const std::string& bytes) {
  std::string text;
  for (const char letter : as_utf8(bytes)) {
    if (std::string_view("<>&\"'").find(letter) != std::string::npos) {
      text += fmt::format("&#{};", static_cast<int>(letter));
    } else {
      text += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
  }
  return text;
}

class Frame {
 public:
  explicit Frame(const Plot& plot) : plot_(plot) {}

  double x(double freq_hz) const {
    const double lowest_hz = plot_.freq_hz.front();
    return std::lerp(kLeft, kRight,
                     std::log(freq_hz / lowest_hz) / std::log(plot_.freq_hz.back() / lowest_hz));
  }

  double y(double level_db) const {
    const double share = (level_db - plot_.lowest_db) / (plot_.highest_db - plot_.lowest_db);
    return std::lerp(kBottom, kTop, std::clamp(share, 0.0, 1.0));
  }

 private:
  const Plot& plot_;
};

std::string draw_frequency_grid(const Plot& plot) {
  std::string svg;
  for (int decade = -1; decade <= 4; ++decade) {
    for (const int digit : {1, 2, 5}) {
      const double freq_hz = digit * std::pow(10, decade);
      const double x = Frame(plot).x(freq_hz);
      if (x > kLeft - 1 && x < kRight + 1) {
        svg += fmt::format(R"(<path d="M{0:.1f} {1}V{2}" stroke="#dee2e6"/>)"
                           R"(<text x="{0:.1f}" y="{3}" text-anchor="middle">{4:g} {5}Hz</text>)"
                           "\n",
                           x, kTop, kBottom, kBottom + 20, freq_hz / (decade < 3 ? 1 : 1000),
                           decade < 3 ? "" : "k");
      }
    }
  }
  return svg;
}

std::string draw_level_grid(const Plot& plot) {
  constexpr int kMostLines = 12;
  constexpr std::array kSteps = {1, 2, 3, 6, 10, 20, 50};
  const int step_db = *std::find_if(kSteps.begin(), kSteps.end() - 1, [&](int step) {
    return step * kMostLines >= plot.highest_db - plot.lowest_db;
  });
  std::string svg;
  for (auto level_db = static_cast<int>(std::ceil(plot.lowest_db / step_db)) * step_db;
       level_db <= plot.highest_db; level_db += step_db) {
    svg += fmt::format(R"(<path d="M{0} {1:.1f}H{2}" stroke="{3}"/>)"
                       R"(<text x="{4}" y="{1:.1f}" dy="4" text-anchor="end">{5} dB</text>)"
                       "\n",
                       kLeft, Frame(plot).y(level_db), kRight,
                       level_db == 0 ? "#868e96" : "#dee2e6", kLeft - 8, level_db);
  }
  return svg;
}

std::string draw_curve(const Plot& plot, int index) {
  constexpr int kKeySpacing = 150;
  const Plot::Curve& curve = plot.curves[index];
  std::string points;
  for (std::size_t point = 0; point < plot.freq_hz.size(); ++point) {
    points += fmt::format("{:.1f},{:.1f} ", Frame(plot).x(plot.freq_hz[point]),
                          Frame(plot).y(curve.level_db[point]));
  }
  return fmt::format(
      R"(<polyline points="{0}" fill="none" stroke="{1}" stroke-width="1.5" stroke-linejoin="round"/>)"
      R"(<text x="{2}" y="{3}" fill="{1}" font-weight="bold">{4}</text>)"
      "\n",
      points, kColours.at(index), kLeft + index * kKeySpacing, kTop - 12, escaped(curve.name));
}

}  // namespace

std::string to_svg(const Plot& plot) {
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" width="{0}" height="{1}" )"
      R"(font-family="sans-serif" font-size="12" fill="#343a40">)"
      R"(<title>{2}</title><rect width="{0}" height="{1}" fill="white"/>)"
      R"(<text x="{3}" y="26" font-size="15">{2}</text>)"
      "\n",
      kWidth, kHeight, escaped(plot.title), kLeft);
  svg += draw_frequency_grid(plot) + draw_level_grid(plot);
  for (int index = static_cast<int>(plot.curves.size()) - 1; index >= 0; --index) {
    svg += draw_curve(plot, index);
  }
  return svg + "</svg>\n";
}

}  // namespace sigmix::cli
