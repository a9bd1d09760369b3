#include "protocol/client.h"

#include <fmt/core.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <memory>
#include <system_error>
#include <utility>

#include "protocol/names.h"

namespace sigmix::protocol {
namespace {

constexpr std::size_t kBufferBytes = std::size_t{1} << 16;

std::string describe_errno(int error) { return std::generic_category().message(error); }

bool wait_for(int socket, short event, Client::Timeout timeout) {
  pollfd request{socket, event, 0};
  const auto timeout_ms = static_cast<int>(std::min<std::int64_t>(timeout.count(), INT_MAX));
  int ready = 0;
  do {
    ready = poll(&request, 1, timeout_ms);
  } while (ready < 0 && errno == EINTR);
  return ready > 0;
}

// Returns the socket, or minus the error.
int connect_to(const addrinfo& address, Client::Timeout timeout) {
  const int socket = ::socket(address.ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  if (socket < 0) {
    return -errno;
  }
  int error = connect(socket, address.ai_addr, address.ai_addrlen) == 0 ? 0 : errno;
  if (error == EINPROGRESS) {
    error = ETIMEDOUT;
    socklen_t size = sizeof error;
    if (wait_for(socket, POLLOUT, timeout)) {
      getsockopt(socket, SOL_SOCKET, SO_ERROR, &error, &size);
    }
  }
  if (error != 0) {
    close(socket);
    return -error;
  }
  const int on = 1;
  setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  return socket;
}

}  // namespace

Client::Client(const Table& table, const std::string& host, std::uint16_t port, Timeout timeout)
    : table_(table), server_(fmt::format("{}:{}", host, port)), timeout_(timeout) {
  addrinfo hints{};
  hints.ai_socktype = SOCK_STREAM;
  addrinfo* found = nullptr;
  if (const int error = getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &found)) {
    throw ConnectionError(fmt::format("cannot find {}: {}", host, gai_strerror(error)));
  }
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> addresses(found, freeaddrinfo);
  for (; found != nullptr && socket_ < 0; found = found->ai_next) {
    socket_ = connect_to(*found, timeout);
  }
  if (socket_ < 0) {
    throw ConnectionError(fmt::format("cannot connect to {}: {}; is `sigmix serve` running there?",
                                      server_, describe_errno(-socket_)));
  }
}

Client::~Client() { close(socket_); }

void Client::set(Control control, Value value) {
  turn_to(control);
  send(set_message(control, value));
}

void Client::ping() {
  last_token_ = static_cast<Value>(last_token_ + 1);
  const Message echo{kConsole, kPing, last_token_};
  send(echo);
  for (Message message; (message = next_message()) != echo;) {
    note(message);
  }
  has_turned_page_ = false;
  throw_any_refusal();
}

Value Client::get(Control control) {
  // A report that is already on its way would look just like the reply.
  if (is_subscribed_) {
    ping();
  }
  turn_to(control);
  const std::uint8_t target = target_byte(control.target);
  const auto function = static_cast<std::uint8_t>(control.parameter().code->function);
  send(get_message(target, function));
  return await_reply(target, function, control);
}

Value Client::get(ConsoleFunction function) {
  send(get_message(kConsole, function));
  return await_reply(kConsole, function);
}

std::uint64_t Client::get(Figure figure) {
  const auto function = static_cast<std::uint8_t>(figure);
  send(get_message(kConsole, function));
  std::uint64_t number = 0;
  for (int word = 0; word < kFigureWords; ++word) {
    number = number << 16 | static_cast<std::uint16_t>(await_reply(kConsole, function));
  }
  return number;
}

ConsoleSize Client::size() {
  return {get(kGetChannels), get(kGetAuxes), get(kGetMasterSides) == 4};
}

std::string Client::ask(std::string_view request) {
  flush();
  for (std::array<Bytes, kBufferBytes / kMessageBytes> messages; !request.empty();) {
    std::size_t count = 0;
    for (; count < messages.size() && !request.empty(); ++count) {
      messages[count] = text_message(request).bytes();
      request.remove_prefix(std::min<std::size_t>(request.size(), 2));
    }
    send_bytes({messages.front().data(), count * kMessageBytes});
  }
  send(text_message(""));
  for (std::string reply;;) {
    const Message message = next_message();
    if (message.target != kConsole || message.function != kText) {
      note(message);
    } else if (!add_text(message, reply)) {
      return reply;
    }
  }
}

void Client::subscribe(int mask) {
  is_subscribed_ = true;
  send({kConsole, kSubscribe, static_cast<Value>(mask | (table_.banks() > 1 ? kAllBanks : 0))});
  flush();
}

std::optional<Report> Client::next_report(Timeout timeout) {
  while (reports_.empty()) {
    const std::optional<Message> message = receive(timeout);
    if (!message) {
      return std::nullopt;
    }
    note(*message);
    throw_any_refusal();
  }
  const Report report = reports_.front();
  reports_.pop_front();
  return report;
}

void Client::send(Message message) {
  for (const std::uint8_t byte : message.bytes()) {
    outgoing_.push_back(byte);
  }
  if (outgoing_.size() >= kBufferBytes) {
    flush();
  }
}

void Client::flush() {
  send_bytes(outgoing_);
  outgoing_.clear();
}

void Client::send_bytes(std::span<const std::uint8_t> bytes) {
  while (!bytes.empty()) {
    const std::size_t sent = send_some(bytes);
    if (sent == 0 && !wait_for(socket_, POLLOUT, timeout_)) {
      give_up("has stopped reading");
    }
    bytes = bytes.subspan(sent);
  }
}

std::size_t Client::send_some(std::span<const std::uint8_t> bytes) {
  const ssize_t sent = ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
  if (sent < 0 && errno != EAGAIN && errno != EINTR) {
    throw ConnectionError(fmt::format("lost {}: {}", server_, describe_errno(errno)));
  }
  return std::max<ssize_t>(sent, 0);
}

std::optional<Message> Client::receive(Timeout timeout) {
  flush();
  while (incoming_.size() - incoming_read_ < kMessageBytes) {
    if (!wait_for(socket_, POLLIN, timeout)) {
      return std::nullopt;
    }
    std::array<std::uint8_t, kBufferBytes> buffer;
    const ssize_t count = recv(socket_, buffer.data(), buffer.size(), 0);
    if (count > 0) {
      incoming_.erase(incoming_.begin(), incoming_.begin() + std::ptrdiff_t(incoming_read_));
      incoming_read_ = 0;
      incoming_.insert(incoming_.end(), buffer.begin(), buffer.begin() + count);
    } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
      throw ConnectionError(fmt::format("{} closed the connection", server_));
    }
  }
  const auto bytes = std::span(incoming_).subspan(incoming_read_).first<kMessageBytes>();
  incoming_read_ += kMessageBytes;
  return Message::from_bytes(bytes);
}

void Client::turn_to(Control control) {
  const int page = sending_.page;
  protocol::turn_to(control.target, control.parameter().code->bank, sending_,
                    [this](Message message) { send(message); });
  has_turned_page_ = has_turned_page_ || page != sending_.page;
}

std::optional<Control> Client::control_at(std::uint8_t target, std::uint8_t function,
                                          Registers registers) const {
  const auto decoded = decode_control(target, function, registers, table_, kLargestConsole);
  const CodedControl* const coded = std::get_if<CodedControl>(&decoded);
  return coded == nullptr ? std::nullopt : std::optional(coded->control);
}

// A refusal comes with its bank, but not with its page.
std::string Client::name_refused(Message refusal) const {
  const auto control = control_at(refusal.target, refusal.low_byte(),
                                  {has_turned_page_ ? 0 : sending_.page, receiving_.bank});
  if (!control) {
    return "a message";
  }
  return has_turned_page_ && page_of(control->target) ? "a channel's " + control->parameter().name
                                                      : format_name(*control);
}

Message Client::next_message() {
  try {
    if (const std::optional<Message> message = receive(timeout_)) {
      return *message;
    }
  } catch (const ConnectionError&) {
    throw_any_refusal();  // too many of which close the connection
    throw;
  }
  give_up("does not answer");
}

Value Client::await_reply(std::uint8_t target, std::uint8_t function,
                          std::optional<Control> control) {
  for (;;) {
    // The reply may yet come, or never, and a ping gets past it either way.
    if (refusal_) {
      ping();
    }
    const Message message = next_message();
    if (message.target == target && message.function == function &&
        (!control || control == control_at(target, function, receiving_))) {
      return message.value;
    }
    note(message);
  }
}

// Deals with a message that nobody is waiting for.
void Client::note(Message message) {
  if (message.function == kRefusal) {
    const auto reason = static_cast<Reason>(message.high_byte());
    refusal_ = refusal_.value_or(
        Refused(fmt::format("{} refused {}: {}", server_, name_refused(message), describe(reason)),
                reason));
  } else if (message.target == kConsole && message.function == kPage) {
    receiving_.page = message.value;
  } else if (message.target == kConsole && message.function == kBank) {
    receiving_.bank = message.value;
  } else if (const auto control = control_at(message.target, message.function, receiving_)) {
    reports_.push_back({*control, message.value});
  }
}

void Client::throw_any_refusal() {
  if (const std::optional<Refused> refusal = std::exchange(refusal_, {})) {
    throw Refused(*refusal);
  }
}

void Client::give_up(std::string_view cause) {
  shutdown(socket_, SHUT_RDWR);
  throw ConnectionError(fmt::format("{} {}", server_, cause));
}

}  // namespace sigmix::protocol
