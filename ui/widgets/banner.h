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

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* m_icon;
    Severity m_severity = Severity::Advice;
    QLabel* m_text;
    QHBoxLayout* m_buttons;
};

/// Holds banners at the foot of its parent, above whatever is there, so that they move nothing as they come and go.
class NoticeStack : public QWidget {
public:
    explicit NoticeStack(QWidget* parent);

    /// Above the earlier ones.
    void add(Banner* banner);

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void place();
};

} // namespace uasmith
