#include "server/web/streams.h"

#include <utility>
#include <vector>

#include "server/sessions/session.h"

namespace sigmix::server {
namespace {

class ControlStream : public Stream {
 public:
  explicit ControlStream(Console& console)
      : console_(console),
        session_(console, {.after_turn = [this] { std::function{after_turn}(); },
                           .send_frame = [this](std::string text) { add_reply(std::move(text)); }}),
        replies_(console.traffic()) {
    console_.subscriptions().add(events_);
  }
  ~ControlStream() override { console_.subscriptions().remove(events_); }

  bool wants_input() const override { return session_.wants_input(); }
  std::optional<std::string_view> cause_to_close() const override {
    return session_.cause_to_close();
  }

  void receive(std::string_view bytes, bool is_text) override {
    if (is_text) {
      session_.receive_frame(bytes);
    } else {
      session_.receive({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
    }
  }

  std::optional<Message> next_message() override {
    if (events_.empty()) {
      replies_.release(replies_.bytes());
    }
    // In turn, so that neither kind can hold up the other.
    last_was_text_ = !last_was_text_ && !events_.empty();
    if (!last_was_text_) {
      session_.take_output(output_);
      if (!output_.empty()) {
        return Message{std::make_shared<const std::string>(output_.begin(), output_.end())};
      }
    }
    return events_.empty() ? std::nullopt : std::optional(Message{events_.take(), true});
  }

  bool has_overflowed() const override { return events_.has_overflowed(); }

 private:
  void add_reply(std::string text) {
    replies_.add(text.size());
    events_.add(std::make_shared<const std::string>(std::move(text)));
  }

  Console& console_;
  Session session_;
  EventQueue events_;
  std::vector<std::uint8_t> output_;
  Traffic::Claim replies_;  // since it last had nothing to send
  bool last_was_text_ = false;
};

class FrameStream : public Stream {
 public:
  FrameStream(AnalysisFeeds& feeds, Topic topic) : feeds_(feeds), queue_{topic} {
    feeds_.join(queue_);
  }
  ~FrameStream() override { feeds_.leave(queue_); }

  bool wants_input() const override { return true; }
  std::optional<std::string_view> cause_to_close() const override { return cause_to_close_; }

  void receive(std::string_view /*bytes*/, bool /*is_text*/) override {
    cause_to_close_ = "it wrote to a stream that is only to be read";
  }

  std::optional<Message> next_message() override {
    if (queue_.frames.empty()) {
      return std::nullopt;
    }
    Message message{std::move(queue_.frames.front())};
    queue_.frames.pop_front();
    return message;
  }

 private:
  AnalysisFeeds& feeds_;
  FrameQueue queue_;
  std::optional<std::string_view> cause_to_close_;
};

}  // namespace

std::unique_ptr<Stream> open_control_stream(Console& console) {
  return std::make_unique<ControlStream>(console);
}

std::unique_ptr<Stream> open_frame_stream(Console& console, Topic topic) {
  return std::make_unique<FrameStream>(console.feeds(), topic);
}

}  // namespace sigmix::server
