#include "ui/features/replace/replace_dialog.h"

#include "model/types/naming.h"
#include "ui/features/replace/replacement_model.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace uasmith {

ReplaceDialog::ReplaceDialog(Session& session, QWidget* parent)
    : QDialog(parent), m_session(session), m_found(new ReplacementModel(session.space(), this)), m_verdict(plainLabel())
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Find and replace"));
    auto* layout = new QVBoxLayout(this);
    auto* form = new QFormLayout;
    layout->addLayout(form);
    for (const auto& [label, text] :
         {std::pair{tr("&Find"), &m_search.find}, {tr("Replace &with"), &m_search.replace}}) {
        auto* line = new QLineEdit;
        line->setAccessibleName(QString(label).remove(u'&'));
        form->addRow(label, line);
        connect(line, &QLineEdit::textChanged, this, [this, target = text](const QString& typed) {
            *target = typed;
            searchSoon();
        });
    }
    const auto addOptions = [form](const QString& label, std::initializer_list<QCheckBox*> boxes) {
        auto* row = new QHBoxLayout;
        for (QCheckBox* box : boxes)
            row->addWidget(box);
        row->addStretch();
        form->addRow(label, row);
    };
    const Nodes& selected = session.inspected();
    const QString scope = selected.size() == 1 ? nodeName(session.space(), selected.front()) : tr("the selected nodes");
    QCheckBox* inSelection = newOption(tr("&Only in and below %1").arg(plainMenuText(scope)), m_keepsToSelection);
    inSelection->setEnabled(!selected.empty());
    addOptions(tr("In"), {newOption(tr("&Names"), m_search.inNames),
                          newOption(tr("&Descriptions"), m_search.inDescriptions), inSelection});
    addOptions(tr("Match"),
               {newOption(tr("Cas&e"), m_search.matchesCase), newOption(tr("W&hole words"), m_search.matchesWholeWords),
                newOption(tr("Regular e&xpression"), m_search.isPattern)});

    auto* view = new HintedView(tr("Replacements"), /*isFlat=*/true);
    view->setModel(m_found);
    view->setColumnShares({30, 14, 28, 28});
    view->setHint(tr("What will change appears here."));
    layout->addWidget(view, 1);
    m_verdict->setObjectName("verdict");
    m_verdict->setAlignment(Qt::AlignTop);
    m_verdict->setMinimumHeight(3 * fontMetrics().lineSpacing());
    layout->addWidget(m_verdict);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_accept = buttons->addButton(tr("&Replace"), QDialogButtonBox::AcceptRole);
    m_accept->setObjectName("accept");
    layout->addWidget(buttons);
    m_accept->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_found, &QAbstractItemModel::dataChanged, this, [this](const QModelIndex& first, const QModelIndex& last) {
        if (first == last) // A check box.
            showCount();
    });
    m_searchTimer.setSingleShot(true);
    connect(&m_searchTimer, &QTimer::timeout, this, &ReplaceDialog::search);
    resize(58 * fontMetrics().height(), 34 * fontMetrics().height());
    showCount();
}

QCheckBox* ReplaceDialog::newOption(const QString& text, bool& option)
{
    auto* box = new QCheckBox(text);
    box->setAccessibleName(QString(text).remove(u'&'));
    box->setChecked(option);
    connect(box, &QCheckBox::toggled, this, [this, &option](bool isChecked) {
        option = isChecked;
        searchSoon();
    });
    return box;
}

void ReplaceDialog::searchSoon()
{
    constexpr int pauseInTyping = 150;
    m_accept->setEnabled(false);
    m_searchTimer.start(pauseInTyping);
}

void ReplaceDialog::search()
{
    std::vector<Replacement> found;
    QString fault;
    m_search.tops = m_keepsToSelection ? m_session.inspected() : Nodes();
    try {
        m_session.readInBackground(this, tr("Searching…"),
                                   [&, search = m_search] { found = findReplacements(m_session.space(), search); });
    } catch (const Error& error) {
        fault = error.message();
    }
    m_found->setReplacements(std::move(found));
    showCount();
    if (!fault.isEmpty())
        showFault(fault);
}

void ReplaceDialog::showCount()
{
    const std::size_t count = m_found->checkedRows().size();
    m_accept->setEnabled(count > 0);
    setTextColor(m_verdict, dimColor());
    if (m_found->rowCount() == 0)
        m_verdict->setText(m_search.find.isEmpty() ? QString() : tr("Nothing would change."));
    else
        m_verdict->setText(counted(count, tr("1 text will change."), tr("%1 texts will change.")) + u' ' +
                           tr("The instances of a type follow when its member is renamed."));
}

void ReplaceDialog::showFault(const QString& fault)
{
    setTextColor(m_verdict, errorColor());
    m_verdict->setText(fault);
}

void ReplaceDialog::accept()
{
    const std::vector<std::size_t> checked = m_found->checkedRows();
    EditRows rows;
    for (const std::size_t row : checked)
        rows.push_back({{}, [this, row](Transaction& transaction) {
                            applyReplacement(transaction, m_found->replacement(row));
                            return Node::None;
                        }});
    std::vector<RowFault> faults;
    const bool hasRun = m_session.applyMany([&](Document& document) {
        try {
            return document.applyBatch(tr("Replace %1").arg(m_search.find), rows);
        } catch (const BatchRefused& refused) {
            faults = refused.faults();
            return Document::Outcome();
        }
    });
    if (hasRun && faults.empty())
        return QDialog::accept();
    for (const RowFault& fault : faults)
        m_found->setRefused(checked[fault.row], fault.message);
    showCount();
    if (!faults.empty())
        showFault(tr("Nothing is changed yet. %1 What is refused is no longer checked; Replace does the rest.")
                      .arg(faults.front().message));
}

} // namespace uasmith
