#include "desk/controls/catalogue.h"

#include <algorithm>

namespace sigmix::desk {

Catalogue::Catalogue() {
  for (const Scope scope : {Scope::kBus, Scope::kGroup, Scope::kGenerator, Scope::kEffect}) {
    setups_[static_cast<int>(scope)] = &add<SetupControls>(scope);
  }
  add_processors(*this);
  table.finish();
  index_readers();
}

void Catalogue::index_readers() {
  for (const Scope scope : protocol::kScopes) {
    std::vector<std::vector<Reader>>& by_row = readers_by_row_[static_cast<int>(scope)];
    by_row.emplace_back();  // the label's
    for (const Parameter& row : table.rows(scope)) {
      std::ranges::copy_if(readers, std::back_inserter(by_row.emplace_back()),
                           [&](const Reader& reader) { return reader.row == &row; });
      if (const Descriptor* const owner = by_row.back().front().descriptor;
          std::ranges::count(descriptors, owner) == 0) {
        descriptors.push_back(owner);
      }
    }
  }
  for (auto& by_row : readers_by_row_) {
    for (std::vector<Reader>& of_row : by_row) {
      for (Reader& reader : of_row) {
        reader.place = static_cast<int>(std::ranges::find(descriptors, reader.descriptor) -
                                        descriptors.begin());
      }
    }
  }
}

std::vector<dsp::StripFilter> filters_of(const Strip& strip) {
  constexpr int kCuts = 2;
  std::vector<dsp::StripFilter> filters(strip.target.kind == Target::kChannel ? 0 : kCuts,
                                        {dsp::StripFilter::kLowCut, false, 1});
  for (const Descriptor* const descriptor : rows().descriptors) {
    if (descriptor->scope() == strip.target.scope()) {
      descriptor->add_filters(strip, filters);
    }
  }
  return filters;
}

}  // namespace sigmix::desk
