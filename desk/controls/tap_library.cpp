#include "desk/controls/tap_library.h"

#include <fmt/format.h>

#include <filesystem>

#include "text/words.h"

namespace sigmix::desk {

bool names_tap_set(std::string_view text) {
  const std::string plain = tidied(text);
  return plain == "off" || plain == "false" || parse_number(plain);
}

protocol::Value TapLibrary::find(const TapSet& set) const {
  for (int number = 1; number <= size_; ++number) {
    if (at(number).taps == set.taps) {
      return static_cast<protocol::Value>(number);
    }
  }
  return 0;
}

void TapLibrary::check_room(int more) const {
  if (size_ + more > kMostTapSets) {
    throw TextError(fmt::format("{} sets of taps have been loaded, and a show may have {}", size_,
                                kMostTapSets));
  }
}

protocol::Value TapLibrary::add(TapSet set) {
  if (const protocol::Value number = find(set); number != 0) {
    return number;
  }
  check_room(1);
  sets_[size_] = std::make_shared<const TapSet>(std::move(set));
  return static_cast<protocol::Value>(++size_);
}

std::vector<protocol::Value> TapLibrary::adopt(const TapLibrary& copy) {
  std::vector<protocol::Value> numbers = {0};
  std::vector<std::shared_ptr<const TapSet>> fresh;
  for (int number = 1; number <= copy.size_; ++number) {
    const std::shared_ptr<const TapSet>& set = copy.sets_[number - 1];
    int here = set == sets_[number - 1] ? number : find(*set);
    if (here == 0) {
      fresh.push_back(set);
      here = size_ + static_cast<int>(fresh.size());
    }
    numbers.push_back(static_cast<protocol::Value>(here));
  }
  check_room(static_cast<int>(fresh.size()));
  for (std::shared_ptr<const TapSet>& set : fresh) {
    sets_[size_++] = std::move(set);
  }
  return numbers;
}

protocol::Value TapLibrary::load(std::string_view text, const std::optional<std::string>& folder) {
  const bool is_list = text.starts_with('[');
  if (!is_list && !folder) {
    throw TextError(
        fmt::format("the server reads no file for a client; give the taps of {:.200} as a list, "
                    "such as [0.5 0.5]",
                    text));
  }
  try {
    if (is_list) {
      return add({"", parse_taps({"the list", std::string(text)})});
    }
    const std::filesystem::path path = std::filesystem::path(*folder) / text;
    return add({as_utf8(path.filename()), read_file(path)});
  } catch (const std::runtime_error& error) {
    throw TextError(error.what());
  }
}

}  // namespace sigmix::desk
