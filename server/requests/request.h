// One JSON request, as its handler sees it. Its fields have been checked against its row in the
// request table. This header brings in the JSON library.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <utility>
#include <variant>

#include "protocol/json.h"
#include "server/console/console.h"
#include "server/requests/answer.h"

namespace sigmix::server {

using protocol::Json;

// Copies are cheap, and share the fields. A job may read those; the rest is for the control thread.
class Request {
 public:
  Request(Console& console, std::shared_ptr<const Asker> asker, std::shared_ptr<const Json> fields)
      : console_(&console),
        asker_(std::move(asker)),
        fields_(std::move(fields)),
        author_(console.new_author(asker_->role)) {}

  const Json& fields() const { return *fields_; }
  bool has(const char* key) const { return fields_->contains(key); }
  const std::string& text(const char* key) const {
    return fields_->at(key).get_ref<const std::string&>();
  }
  double number(const char* key) const { return fields_->at(key).get<double>(); }
  int whole_number(const char* key) const { return fields_->at(key).get<int>(); }
  // For a range that depends on the console. It throws for a number outside it.
  int whole_number(const char* key, int lowest, int highest) const;
  // Of what may be either text or a number.
  std::string word(const char* key) const;
  // Empty if it has none.
  std::string name() const { return has("name") ? text("name") : ""; }
  TextFile file() const;

  Console& console() const { return *console_; }
  // Each request has one of its own, and so is a step of its own to undo.
  desk::Author author() const { return author_; }

  // A slow request ends with one of these.
  void reply(const Json& results) const { asker_->answered(reply_text(results)); }
  void fail(const Error& error) const;
  // It replies with no results, or with the error.
  Done done() const;
  // It goes on with `next`, unless there is an error. That may throw.
  Done then(std::function<void()> next) const;
  // A job calls `results`, and makes text of what it returns.
  template <typename Results>
  void reply_from_job(Results results) const {
    console_->jobs().run(
        Jobs::kGeneral, [*this, results = std::move(results)] { return reply_text(results()); },
        [*this](std::string& text) { send_if_room(std::move(text)); }, done());
  }

 private:
  std::string reply_text(const Json& results) const;
  void send_if_room(std::string text) const;

  Console* console_;
  std::shared_ptr<const Asker> asker_;
  std::shared_ptr<const Json> fields_;
  desk::Author author_;
};

// Either may throw, if it has not yet replied.
using QuickHandler = Json (*)(const Request&);
using SlowHandler = void (*)(const Request&);
// By the name of a row, whose pace says which kind it must be.
using Handlers = std::map<std::string, std::variant<QuickHandler, SlowHandler>>;

Handlers console_handlers();
Handlers scene_handlers();
Handlers automation_handlers();
Handlers edit_handlers();
Handlers tape_handlers();
Handlers all_handlers();

}  // namespace sigmix::server
