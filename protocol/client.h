// A small blocking client for the four-byte protocol. One thread at a time may use a client.
#pragma once

#include <chrono>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/control.h"
#include "protocol/figures.h"
#include "protocol/message.h"

namespace sigmix::protocol {

// The server could not be reached, went away, or did not answer in time. The client is then of no
// more use, since a late reply would be taken for that to the next question.
struct ConnectionError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Refused : std::runtime_error {
  Refused(const std::string& what, Reason why) : std::runtime_error(what), reason(why) {}
  Reason reason;
};

struct Report {
  Control control;
  Value value;  // or a position, if that is what was asked for
};

class Client {
 public:
  using Timeout = std::chrono::milliseconds;

  // The table must outlive it. `timeout` bounds connecting, and each later wait for the server.
  explicit Client(const Table& table, const std::string& host = "127.0.0.1",
                  std::uint16_t port = kDefaultPort, Timeout timeout = std::chrono::seconds(5));
  ~Client();
  Client(const Client&) = delete;
  Client& operator=(const Client&) = delete;

  // Queues a change. It is sent by flush(), or by any call that waits for the server.
  void set(Control control, Value value);
  void flush();

  // Returns once all earlier changes have reached the audio. Throws Refused if one did not.
  void ping();

  Value get(Control control);
  Value get(ConsoleFunction function);
  std::uint64_t get(Figure figure);
  ConsoleSize size();

  // Sends a JSON request, and returns the reply.
  std::string ask(std::string_view request);

  // After this, next_report() gives the whole state, of every bank, and then other clients'
  // changes.
  void subscribe(int mask = kChanges);

  // Nothing, if none comes in time.
  std::optional<Report> next_report(Timeout timeout);

  // Raw access, for messages that the calls above do not make.
  void send(Message message);
  void send_bytes(std::span<const std::uint8_t> bytes);
  std::optional<Message> receive(Timeout timeout);

  // For a caller that polls many clients: the socket, and a send that takes only what fits now.
  int descriptor() const { return socket_; }
  std::size_t send_some(std::span<const std::uint8_t> bytes);

 private:
  void turn_to(Control control);
  std::optional<Control> control_at(std::uint8_t target, std::uint8_t function,
                                    Registers registers) const;
  std::string name_refused(Message refusal) const;
  Message next_message();
  Value await_reply(std::uint8_t target, std::uint8_t function,
                    std::optional<Control> control = {});
  void note(Message message);
  void throw_any_refusal();
  [[noreturn]] void give_up(std::string_view cause);

  const Table& table_;
  std::string server_;
  Timeout timeout_;
  int socket_ = -1;
  Registers sending_;
  Registers receiving_;
  bool has_turned_page_ = false;  // since the last ping, so that a refusal's channel is in doubt
  bool is_subscribed_ = false;
  Value last_token_ = 0;
  std::optional<Refused> refusal_;  // the first that has not been thrown
  std::vector<std::uint8_t> outgoing_;
  std::vector<std::uint8_t> incoming_;
  std::size_t incoming_read_ = 0;
  std::deque<Report> reports_;
};

}  // namespace sigmix::protocol
