#include "server/sessions/text_exchange.h"

#include <array>
#include <cstring>
#include <utility>

#include "server/base/memory.h"

namespace sigmix::server {
namespace {

// What one client may have waiting even when the room for all is used up.
constexpr std::size_t kSpareReplyBytes = 1024;
// What it costs to keep a text, beside its letters.
constexpr std::size_t kBytesPerText = 64;

}  // namespace

void TextExchange::add(std::string_view letters) {
  try {
    const MayRunOutOfMemory expendable;
    if (!is_too_long_) {
      request_ = request_ ? std::move(request_) : std::make_shared<RequestText>(traffic_);
      request_->append(letters);
    }
  } catch (const std::bad_alloc&) {
    is_too_long_ = true;
  }
  if (is_too_long_ || !traffic_.has_room_for_text()) {
    is_too_long_ = true;
    request_.reset();
  }
}

void TextExchange::add(protocol::Message message) {
  std::string letters;
  add_text(message, letters);
  add(letters);
}

std::size_t TextExchange::add_run(std::span<const std::uint8_t> bytes) {
  constexpr std::size_t kMostAtOnce = 1024;
  std::array<char, 2 * kMostAtOnce> letters;
  std::size_t count = 0;
  for (; count < kMostAtOnce && bytes.size() >= protocol::kMessageBytes &&
         bytes[0] == protocol::kConsole && bytes[1] == protocol::kText && bytes[2] != 0 &&
         bytes[3] != 0;
       ++count, bytes = bytes.subspan(protocol::kMessageBytes)) {
    std::memcpy(&letters[2 * count], &bytes[2], 2);
  }
  add({letters.data(), 2 * count});
  traffic_.messages += count;
  return count * protocol::kMessageBytes;
}

std::shared_ptr<RequestText> TextExchange::end_request() {
  add("");
  is_too_long_ = false;
  return std::move(request_);
}

void TextExchange::send(std::string text) {
  if (traffic_.has_room_for_text() || unsent_.bytes() < kSpareReplyBytes) {
    unsent_.add(text.size() + kBytesPerText);
    texts_.push_back(std::move(text));
  }
}

protocol::Message TextExchange::next_output() {
  const std::string_view text = texts_.front();
  const protocol::Message message =
      protocol::text_message(text.substr(std::min(sent_, text.size())));
  if (std::exchange(sent_, sent_ + 2) >= text.size()) {
    unsent_.release(text.size() + kBytesPerText);
    texts_.pop_front();
    sent_ = 0;
  }
  return message;
}

}  // namespace sigmix::server
