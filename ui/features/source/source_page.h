#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QLabel;
class QPlainTextEdit;

namespace uasmith {

/// The current node's XML, to read.
class SourcePage : public QWidget {
    Q_OBJECT

public:
    explicit SourcePage(Session& session, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();

    Session& m_session;
    QPlainTextEdit* m_text;
    QLabel* m_origin;
};

} // namespace uasmith
