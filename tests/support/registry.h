#pragma once

#include <QTemporaryDir>
#include <QTest>

#include <functional>
#include <map>
#include <memory>

namespace uasmith::test {

using TestFactory = std::function<std::unique_ptr<QObject>()>;

// A test class stands first in its file, with the bodies after it: moc does not understand raw string literals.

/// Test classes by the name of their file without `_test.cpp`.
std::map<QString, TestFactory>& registry();

void isolateFromTheUser(const QTemporaryDir& home);
/// Says that cases could not run, since a file or folder of the shared material is absent.
void noteSkippedMaterial(const QString& path);
/// For `PROGRAM NAME [Qt Test's arguments]`. If all passed but material was absent, it gives 77, which ctest reports as
/// skipped.
int runNamedTest();

template <class Test>
bool enlist(const char* name) noexcept
{
    return registry().emplace(name, [] { return std::make_unique<Test>(); }).second;
}

} // namespace uasmith::test

#define UASMITH_TEST(name, Class) [[maybe_unused]] const bool name##IsEnlisted = enlist<Class>(#name);
