#pragma once

#include <QWidget>

class QPlainTextEdit;

namespace uasmith {

/// Versions of one text, side by side and in full. What differs from the first is marked.
class TextPanes : public QWidget {
public:
    explicit TextPanes(const QStringList& titles);

    /// One for each title.
    void setTexts(const QStringList& texts);

private:
    std::vector<QPlainTextEdit*> m_panes;
};

} // namespace uasmith
