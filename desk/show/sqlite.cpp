#include "desk/show/sqlite.h"

#include <sqlite3.h>

namespace sigmix::desk {
namespace {

Database::Row read_row(sqlite3_stmt* statement) {
  Database::Row row;
  for (int column = 0; column < sqlite3_column_count(statement); ++column) {
    if (sqlite3_column_type(statement, column) == SQLITE_INTEGER) {
      row.emplace_back(sqlite3_column_int64(statement, column));
    } else {
      const auto* const text = static_cast<const char*>(sqlite3_column_blob(statement, column));
      row.emplace_back(std::string(text, text + sqlite3_column_bytes(statement, column)));
    }
  }
  return row;
}

}  // namespace

void Database::Close::operator()(sqlite3* database) const { sqlite3_close(database); }
void Database::Close::operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }

Database::Database(const std::string& path) {
  sqlite3* database = nullptr;
  const int result = sqlite3_open(path.c_str(), &database);
  database_.reset(database);
  check(result);
  // Someone may be reading it, to make a backup.
  constexpr int kPatienceMs = 2000;
  sqlite3_busy_timeout(database, kPatienceMs);
}

std::vector<Database::Row> Database::query(const std::string& sql,
                                           std::initializer_list<Cell> cells) {
  auto& prepared = statements_[sql];
  if (!prepared) {
    sqlite3_stmt* made = nullptr;
    check(sqlite3_prepare_v2(database_.get(), sql.c_str(), -1, &made, nullptr));
    prepared.reset(made);
  }
  const std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_reset)> statement(prepared.get(),
                                                                          sqlite3_reset);
  int place = 0;
  for (const Cell& cell : cells) {
    const auto* const text = std::get_if<std::string>(&cell);
    check(text != nullptr
              ? sqlite3_bind_text(statement.get(), ++place, text->data(),
                                  static_cast<int>(text->size()), nullptr)
              : sqlite3_bind_int64(statement.get(), ++place, std::get<std::int64_t>(cell)));
  }
  std::vector<Row> rows;
  int result = SQLITE_OK;
  while ((result = sqlite3_step(statement.get())) == SQLITE_ROW) {
    rows.push_back(read_row(statement.get()));
  }
  check(result);
  return rows;
}

Database Database::copy_in_memory() const {
  Database copy(":memory:");
  sqlite3_backup* const backup =
      sqlite3_backup_init(copy.database_.get(), "main", database_.get(), "main");
  const int result = backup != nullptr ? sqlite3_backup_step(backup, -1) : SQLITE_ERROR;
  sqlite3_backup_finish(backup);
  copy.check(result);
  return copy;
}

void Database::run(const std::string& sql) {
  check(sqlite3_exec(database_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

void Database::transact(const std::function<void()>& work) {
  run("BEGIN IMMEDIATE");
  try {
    work();
    run("COMMIT");
  } catch (...) {
    sqlite3_exec(database_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
    throw;
  }
}

void Database::check(int result) const {
  if (result != SQLITE_OK && result != SQLITE_DONE) {
    // A plain error, from statements that we know to be right, means that a table is not as made.
    throw Error(sqlite3_errmsg(database_.get()),
                result == SQLITE_CORRUPT || result == SQLITE_NOTADB || result == SQLITE_ERROR);
  }
}

}  // namespace sigmix::desk
