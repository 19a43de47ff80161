#pragma once

#include <QTest>

#include <functional>
#include <map>
#include <memory>

namespace uasmith::test {

using TestFactory = std::function<std::unique_ptr<QObject>()>;

// A test class stands first in its file, with the bodies after it: moc does not understand raw string literals.

/// Test classes by the name of their file without `_test.cpp`.
std::map<QString, TestFactory>& registry();

template <class Test>
bool enlist(const char* name) noexcept
{
    return registry().emplace(name, [] { return std::make_unique<Test>(); }).second;
}

} // namespace uasmith::test

#define UASMITH_TEST(name, Class) [[maybe_unused]] const bool name##IsEnlisted = enlist<Class>(#name);
