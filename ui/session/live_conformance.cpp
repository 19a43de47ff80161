#include "ui/session/live_conformance.h"

#include "model/document/document.h"

namespace uasmith {

LiveConformance::LiveConformance(const Document& document) : m_document(document)
{
    m_timer.setInterval(1);
    connect(&m_timer, &QTimer::timeout, this, [this] {
        if (!workSome())
            return;
        m_timer.stop();
        emit surveyed();
    });
}

bool LiveConformance::workSome()
{
    constexpr int sliceMilliseconds = 10;
    return !m_document.isBusy() && m_survey->work(QDeadlineTimer(sliceMilliseconds));
}

const ConformanceSurvey* LiveConformance::survey()
{
    if (!m_survey) {
        m_survey.emplace(m_document.space());
        if (!workSome())
            m_timer.start();
    }
    return m_timer.isActive() ? nullptr : &*m_survey;
}

void LiveConformance::forget()
{
    m_timer.stop();
    m_survey.reset();
}

} // namespace uasmith
