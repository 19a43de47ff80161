#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QLabel;

namespace uasmith {

class ConformanceModel;
class HintedView;

/// Each instance of a companion type, or of one of the file's, with how it stands to that type.
class ConformancePage : public QWidget {
public:
    explicit ConformancePage(Session& session);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();

    Session& m_session;
    ConformanceModel* m_rows;
    HintedView* m_view;
    QLabel* m_summary;
};

} // namespace uasmith
