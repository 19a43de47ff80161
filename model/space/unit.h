#pragma once

#include <QString>

namespace uasmith {

/// A unit of UNECE Recommendation 20 (Part 8 §5.6.3).
struct Unit {
    QString code;
    QString symbol;
    QString name;
    QString quantity = {};
};

} // namespace uasmith
