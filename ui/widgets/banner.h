#pragma once

#include "model/check/rule.h"

#include <QFrame>

#include <functional>

class QHBoxLayout;
class QLabel;

namespace uasmith {

/// A message across the window, with buttons for what can be done about it. It is hidden until it has one.
class Banner : public QFrame {
    Q_OBJECT

public:
    explicit Banner(const QString& name, QWidget* parent = nullptr);

    /// Drops the buttons of the message before.
    void showMessage(Severity severity, const QString& text);
    void addButton(const QString& label, const std::function<void()>& action);
    QString text() const;
    bool hasButtons() const;

private:
    QLabel* m_icon;
    QLabel* m_text;
    QHBoxLayout* m_buttons;
};

} // namespace uasmith
