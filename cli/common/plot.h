// Levels against frequency, drawn as SVG. For any thread.
#pragma once

#include <string>
#include <vector>

namespace sigmix::cli {

struct Plot {
  struct Curve {
    std::string name;
    std::vector<double> level_db;
  };

  std::string title;
  std::vector<double> freq_hz;  // rising
  std::vector<Curve> curves;    // up to three
  double lowest_db;
  double highest_db;
};

// The title and the names may be any bytes.
std::string to_svg(const Plot& plot);

}  // namespace sigmix::cli
