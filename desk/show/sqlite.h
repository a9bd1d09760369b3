// As much of SQLite as the show needs. One thread at a time for each database.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

struct sqlite3;
struct sqlite3_stmt;

namespace sigmix::desk {

class Database {
 public:
  struct Error : std::runtime_error {
    Error(const std::string& what, bool damaged) : std::runtime_error(what), is_damage(damaged) {}
    bool is_damage;  // as opposed to trouble with the disk
  };

  using Cell = std::variant<std::int64_t, std::string>;
  using Row = std::vector<Cell>;

  explicit Database(const std::string& path);

  // One statement, with a cell for each `?`. Returns its rows.
  std::vector<Row> query(const std::string& sql, std::initializer_list<Cell> cells = {});
  // Of a query whose answer is one number.
  std::int64_t number(const std::string& sql) {
    return std::get<std::int64_t>(query(sql).at(0).at(0));
  }

  Database copy_in_memory() const;

  // Any number of statements.
  void run(const std::string& sql);

  // All that `work` does reaches the disk, or none of it.
  void transact(const std::function<void()>& work);

 private:
  struct Close {
    void operator()(sqlite3* database) const;
    void operator()(sqlite3_stmt* statement) const;
  };

  void check(int result) const;

  std::unique_ptr<sqlite3, Close> database_;
  std::map<std::string, std::unique_ptr<sqlite3_stmt, Close>> statements_;
};

}  // namespace sigmix::desk
