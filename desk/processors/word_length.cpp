// An insert that shortens a channel's words.
#include "desk/controls/catalogue.h"

namespace sigmix::desk {
namespace {

struct WordLengthProcessor : Descriptor {
  using Insert = nodes::Insert<dsp::WordLength>;

  explicit WordLengthProcessor(Registry& registry)
      : Descriptor(registry, Scope::kChannel, {"word", "Word length"}, Insert::kTray) {}

  // clang-format off
  const Parameter& bits = add(knob({0x2A}, "word.bits", kBits, 4, 24, kFloat, "A shorter word", {{kFloat, "off"}}));
  const Parameter& mode = add(one_of({0x2B}, "word.mode", {"truncate", "round", "dither"}, "How it is shortened"));
  // clang-format on

  void translate(const Strip& strip, int /*part*/, Changes& changes) const override {
    Insert insert{};
    if (strip.value(bits) != kFloat) {
      insert.settings = {strip.value(bits), strip.choice<dsp::WordLength::Rounding>(mode),
                         strip.target.number};
    }
    changes.push_back({strip.index(), insert});
  }
};

}  // namespace

void add_word_length_processor(Catalogue& catalogue) { catalogue.add<WordLengthProcessor>(); }

}  // namespace sigmix::desk
