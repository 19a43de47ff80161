#include "ui/features/specification/specification_dialog.h"

#include "model/formats/specification/specification.h"
#include "model/types/naming.h"
#include "ui/widgets/look.h"
#include "ui/widgets/save_dialog.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QDir>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace uasmith {

SpecificationDialog::SpecificationDialog(Session& session, QWidget* parent) : QDialog(parent), m_session(session)
{
    const SpecificationStyle style = readSpecificationStyle(session.document().path());
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Write the specification's tables"));
    auto* form = new QFormLayout(this);
    form->addRow(headingLabel(tr("Namespace indexes in the document")));
    for (const auto& [ns, index] : documentIndexes(session.model(), style)) {
        if (ns == Namespace::Core)
            continue;
        QSpinBox* box = m_indexes[ns] = new QSpinBox;
        box->setRange(1, UINT16_MAX);
        box->setValue(index);
        box->setAccessibleName(toQt(session.space().uri(ns)));
        QLabel* label = plainLabel(box->accessibleName());
        label->setWordWrap(false);
        form->addRow(label, box);
    }
    m_prefixesOwnNames = new QCheckBox(tr("Write the model's &own names with their index too"));
    m_prefixesOwnNames->setChecked(style.prefixesOwnNames);
    m_showsAccess = new QCheckBox(tr("Write the &access: RO, RW or WO"));
    m_showsAccess->setChecked(style.showsAccess);
    m_verdict = plainLabel(tr("Copy as table follows these choices too."), /*isDim=*/true);
    m_verdict->setObjectName("verdict");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(tr("Write…"), QDialogButtonBox::AcceptRole)->setObjectName("accept");
    for (QWidget* row : std::initializer_list<QWidget*>{m_prefixesOwnNames, m_showsAccess, m_verdict, buttons})
        form->addRow(row);
    connect(buttons, &QDialogButtonBox::accepted, this, &SpecificationDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

SpecificationStyle SpecificationDialog::chosenStyle() const
{
    SpecificationStyle style{{}, m_prefixesOwnNames->isChecked(), m_showsAccess->isChecked()};
    const std::map<Namespace, int> usual = documentIndexes(m_session.model(), {});
    if (std::ranges::any_of(m_indexes,
                            [&usual](const auto& each) { return each.second->value() != usual.at(each.first); }))
        for (const auto& [ns, box] : m_indexes)
            style.indexes[toQt(m_session.space().uri(ns))] = box->value();
    return style;
}

void SpecificationDialog::accept()
{
    const Model& model = m_session.model();
    const QString& modelPath = m_session.document().path();
    try {
        const SpecificationStyle style = chosenStyle();
        documentIndexes(model, style);
        const QString path = askForFileToWrite(
            this, windowTitle(),
            QFileInfo(modelPath).dir().filePath(namespaceLabel(model.space, model.ownNamespace) + "-tables"_L1),
            {{u"Markdown"_s, u"md"_s}, {u"HTML"_s, u"html"_s}});
        if (path.isEmpty())
            return;
        m_session.readInBackground(this, tr("Writing…"), [&] { writeSpecification(model, style, path); });
        if (!modelPath.isEmpty())
            writeSpecificationStyle(modelPath, style);
        emit m_session.informed(tr("The tables are in %1, and the diagrams in %2.")
                                    .arg(QDir::toNativeSeparators(path), QFileInfo(figureFolderOf(path)).fileName()));
        QDialog::accept();
    } catch (const Error& error) {
        setTextColor(m_verdict, errorColor());
        m_verdict->setText(error.message());
    }
}

} // namespace uasmith
