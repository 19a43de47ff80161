#include "ui/features/settings/new_model_dialog.h"

#include "model/document/new_model.h"
#include "model/operations/model_settings.h"
#include "ui/widgets/library_list.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace uasmith {

NewModelDialog::NewModelDialog(QStringList libraryFolders, QWidget* parent)
    : QDialog(parent),
      m_libraryFolders(std::move(libraryFolders)),
      m_uri(new QLineEdit(u"http://example.org/UA/MyModel/"_s)),
      m_required(new LibraryList(true)),
      m_verdict(plainLabel())
{
    setWindowTitle(tr("New model"));
    resize(44 * fontMetrics().height(), 30 * fontMetrics().height());
    m_uri->setAccessibleName(tr("Model URI"));
    m_uri->selectAll();
    m_required->setEntries(Library(m_libraryFolders).all());
    m_verdict->setObjectName("verdict");
    setTextColor(m_verdict, errorColor());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* create = buttons->addButton(tr("Create"), QDialogButtonBox::AcceptRole);

    auto* layout = new QVBoxLayout(this);
    const auto addLabelled = [layout](const QString& text, QWidget* control) {
        auto* label = new QLabel(text);
        label->setBuddy(control);
        layout->addWidget(label);
        layout->addWidget(control);
    };
    addLabelled(tr("Model &URI: a name that no other model has; it need not be a web address that exists"), m_uri);
    addLabelled(tr("&Builds on, besides the OPC UA core:"), m_required);
    layout->addWidget(m_verdict);
    layout->addWidget(buttons);
    create->setDefault(true);
    m_uri->setFocus();

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_uri, &QLineEdit::textChanged, this, [this, create](const QString& uri) {
        try {
            requireModelUri(uri.trimmed());
            m_verdict->clear();
        } catch (const Error& error) {
            m_verdict->setText(error.message());
        }
        create->setEnabled(m_verdict->text().isEmpty());
    });
}

void NewModelDialog::accept()
{
    try {
        m_document = newModel(m_uri->text().trimmed(), m_required->checkedUris(), m_libraryFolders);
        QDialog::accept();
    } catch (const Error& error) {
        m_verdict->setText(error.message());
    }
}

} // namespace uasmith
