// The control table: the rows of every scope. The server builds it from its descriptors, and a
// client from the server's description. Constant once it is finished, for any thread.
#pragma once

#include <array>
#include <deque>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/parameter.h"

namespace sigmix::protocol {

struct Section {
  std::string name;
  std::string title;
};

class Table {
 public:
  using Rows = std::span<const std::reference_wrapper<const Parameter>>;

  Table() = default;
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  // The row stays where it is for as long as the table does.
  const Parameter& add(Scope scope, Parameter row);
  void add(Scope scope, Section section);
  // Call after the last row. Throws std::logic_error if two have the same name or code.
  void finish();

  // What can be set, and then the meters. Each lot is in order of code.
  Rows rows(Scope scope) const { return of(scope).in_order; }
  Rows parameters(Scope scope) const { return rows(scope).first(of(scope).settable); }
  Rows meters(Scope scope) const { return rows(scope).subspan(of(scope).settable); }
  // In the order of their first rows.
  std::span<const Section> sections(Scope scope) const { return of(scope).sections; }
  int banks() const { return banks_; }

  // Null if there is none. A row is also found by the code of its window.
  const Parameter* find(Scope scope, std::string_view name) const;
  const Parameter* find(Scope scope, Code code) const {
    const std::vector<const Parameter*>& by_code = of(scope).by_code;
    return place_of(code) < by_code.size() ? by_code[place_of(code)] : nullptr;
  }
  // For a name that the program itself supplies.
  const Parameter& at(Scope scope, std::string_view name) const;

 private:
  struct OfScope {
    std::deque<Parameter> store;
    std::vector<std::reference_wrapper<const Parameter>> in_order;
    std::size_t settable = 0;
    std::vector<Section> sections;
    std::map<std::string_view, const Parameter*> by_name;
    std::vector<const Parameter*> by_code;
  };

  static std::size_t place_of(Code code) { return code.bank * kBankFunctions + code.function; }
  const OfScope& of(Scope scope) const { return scopes_[static_cast<int>(scope)]; }
  void finish(OfScope& scope);
  void enter_code(const Parameter& row, Code code, OfScope& scope);

  std::array<OfScope, kScopes.size()> scopes_;
  int banks_ = 1;
};

}  // namespace sigmix::protocol
