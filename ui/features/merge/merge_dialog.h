#pragma once

#include "model/merge/versions.h"

#include <QDialog>

class QCheckBox;
class QFormLayout;
class QLabel;
class QLineEdit;

namespace uasmith {

/// Asks for the base and for their version, and reads both.
class MergeDialog : public QDialog {
    Q_OBJECT

public:
    MergeDialog(const Document& ours, QWidget* parent);

    void accept() override;
    /// Once it is accepted. Its `document` is null.
    const OpenedFile& versions() const { return m_versions; }

private:
    QLineEdit* addFileRow(QFormLayout* form, const QString& label, const QString& hint);

    const Document& m_ours;
    std::optional<MergeVersions> m_inGit;
    QCheckBox* m_usesGit;
    QLineEdit* m_base = nullptr;
    QLineEdit* m_theirs = nullptr;
    QLabel* m_fault;
    OpenedFile m_versions;
};

} // namespace uasmith
