#pragma once

#include <QLineEdit>
#include <QPlainTextEdit>
#include <QToolButton>

namespace uasmith {

/// A line that reports what was typed on Enter or on losing the focus. Escape brings back the shown text.
/// While nothing is typed, Undo and Redo are left to the window.
class LineInput : public QLineEdit {
    Q_OBJECT

public:
    explicit LineInput(QWidget* parent = nullptr);
    void display(const QString& text);

signals:
    void entered(const QString& text);
    void reverted();

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QString m_shown;
};

/// The same for text that may run over several lines. It grows with its text; Shift+Enter starts a new line.
class TextInput : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit TextInput(QWidget* parent = nullptr);
    void display(const QString& text);
    /// The shown text to the letter while nothing is typed, though the widget changes line ends and no-break spaces.
    QString text() const;
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }
    void setLeastLines(int lines) { m_leastLines = lines; }

signals:
    void entered(const QString& text);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void enter();

    QString m_shown;
    int m_leastLines = 1;
};

/// A bit mask as a menu of named flags. Bits without a name are kept.
class FlagsButton : public QToolButton {
    Q_OBJECT

public:
    /// `names` from bit 0 up; an empty one is left out.
    explicit FlagsButton(const QStringList& names, QWidget* parent = nullptr);
    /// `mixedBits` are set in only some of the nodes that it stands for.
    void display(quint64 bits, quint64 mixedBits = 0);
    quint64 bits() const { return m_bits; }
    /// The menu can then be opened but not changed.
    void setReadOnly(bool isReadOnly);

signals:
    void toggledTo(quint64 bits);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    quint64 m_bits = 0;
    quint64 m_mixedBits = 0;
};

} // namespace uasmith
