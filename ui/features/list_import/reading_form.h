#pragma once

#include "model/signal_lists/signal_list.h"

#include <QWidget>

class QComboBox;
class QFormLayout;
class QLineEdit;
class QSpinBox;

namespace uasmith {

/// How a list is read: its dialect, sheet, encoding, separator, header row and decimal mark.
class ReadingForm : public QWidget {
    Q_OBJECT

public:
    /// It writes the user's choices into `chosen`.
    explicit ReadingForm(ListMapping& chosen);

    /// Shows what is in force; without a list, only the choices.
    void display(const SignalList* list);

signals:
    void changed();

private:
    QComboBox* addChoice(const QString& label, const std::function<void(const QVariant&)>& take);
    void addRow(const QString& label, QWidget* control);

    ListMapping& m_chosen;
    QFormLayout* m_form;
    QComboBox* m_dialect;
    QComboBox* m_sheet;
    QComboBox* m_encoding;
    QComboBox* m_separator;
    QSpinBox* m_headerRow;
    QComboBox* m_decimalMark;
    QLineEdit* m_nameSeparators;
};

} // namespace uasmith
