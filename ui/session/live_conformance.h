#pragma once

#include "model/review/conformance.h"

#include <QTimer>

namespace uasmith {

class Document;

/// Surveys the instances when someone asks, in slices short enough for the window's thread.
class LiveConformance : public QObject {
    Q_OBJECT

public:
    explicit LiveConformance(const Document& document);

    /// Null until it is through, which surveyed() tells.
    const ConformanceSurvey* survey();
    /// After a change of the model.
    void forget();

signals:
    void surveyed();

private:
    bool workSome();

    const Document& m_document;
    std::optional<ConformanceSurvey> m_survey;
    QTimer m_timer;
};

} // namespace uasmith
