#pragma once

#include "tests/support/fixtures.h"

namespace uasmith::test {

/// Two instances of ValveType, which is a DI DeviceType with a Position. Both lack their mandatory Model. Valve1 has
/// the optional AssetId, an undeclared Extra, and ACME as its Manufacturer.
QByteArray faultyDevices();

} // namespace uasmith::test
