#include "desk/controls/meters.h"

#include <utility>

namespace sigmix::desk {

Row Meters::measuring(Meter meter, Row row) {
  row.meter = meter;
  return row.as(Role::kMeter);
}

Row Meters::reading(Meter meter, Code code, std::string name, std::string meaning,
                    protocol::Unit unit) {
  Row row = knob(code, std::move(name), {unit, 100, protocol::Law::kLinear}, -200, 100, 0,
                 std::move(meaning), {{protocol::kOff, "off"}});
  row.initial = protocol::kOff;
  return measuring(meter, row);
}

LevelMeters Meters::add_levels(Code first, const std::string& prefix, int side) {
  const auto code = [&](int place) { return Code{first.function + place, first.bank}; };
  const auto of_side = [&](Row row) -> const Parameter& {
    return add(row.numbered(side, side == 0 ? protocol::Needs::kNothing : protocol::Needs::kSide));
  };
  // clang-format off
  return {
    of_side(reading(Meter::kPeak, code(0), prefix + "peak", "Sample peak, falling 20 dB in 1.7 s")),
    of_side(measuring(Meter::kClip, toggle(code(1), prefix + "clip", false, "1 from a sample at full scale until it is cleared"))),
    of_side(reading(Meter::kBbc, code(2), prefix + "bbc", "BBC peak programme meter").titled("BBC")),
    of_side(reading(Meter::kDin, code(3), prefix + "din", "DIN peak programme meter").titled("DIN")),
    of_side(reading(Meter::kVu, code(4), prefix + "vu", "VU meter").titled("VU")),
  };
  // clang-format on
}

}  // namespace sigmix::desk
