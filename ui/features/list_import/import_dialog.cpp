#include "ui/features/list_import/import_dialog.h"

#include "model/query/search.h"
#include "model/types/conventions.h"
#include "model/types/naming.h"
#include "ui/features/list_import/plan_model.h"
#include "ui/features/list_import/reading_form.h"
#include "ui/features/list_import/word_tabs.h"
#include "ui/widgets/look.h"
#include "ui/widgets/node_picker.h"
#include "ui/widgets/save_dialog.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QScreen>
#include <QSplitter>

namespace uasmith {
namespace {

enum class ImportResultKind : std::uint8_t { Variables, ObjectType };

/// The preview could not know these: only the guard does.
void reportRefusedRows(const ImportResult& result, const ImportPlan& plan, QWidget* parent)
{
    std::set<int> foreseen;
    for (const RowNote& note : plan.skipped)
        foreseen.insert(note.row);
    QStringList lines;
    for (const RowNote& note : result.skipped)
        if (!foreseen.contains(note.row))
            lines.append(tr("Row %1: %2").arg(note.row).arg(note.message));
    if (lines.isEmpty())
        return;
    QMessageBox box(QMessageBox::Warning, tr("Import signals"),
                    counted(std::size_t(lines.size()),
                            tr("One row would break the model and is skipped. The others are imported."),
                            tr("%1 rows would break the model and are skipped. The others are imported.")) +
                        "\n\n"_L1 + lines.first(),
                    QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    if (lines.size() > 1)
        box.setDetailedText(lines.join(u'\n'));
    box.exec();
}

} // namespace

ImportDialog::ImportDialog(Session& session, QString path, QByteArray bytes, QWidget* parent)
    : QDialog(parent), m_session(session), m_path(std::move(path)), m_bytes(std::move(bytes))
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Import %1").arg(QFileInfo(m_path).fileName()));
    auto* panes = new QSplitter;
    panes->setChildrenCollapsible(false);
    panes->addWidget(createChoices());
    panes->addWidget(createPreview());
    panes->setSizes({3700, 6300});
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(panes, 1);
    layout->addLayout(createButtons());
    m_accept->setDefault(true);
    const int line = fontMetrics().height();
    resize(QSize(92 * line, 54 * line).boundedTo(screen()->availableSize() - QSize(40, 80)));

    m_planTimer.setSingleShot(true);
    connect(&m_planTimer, &QTimer::timeout, this, &ImportDialog::plan);
    showMapping();
    planSoon();
}

// A cell that is still open commits on hiding, and QDialog would hide only after the members have gone.
ImportDialog::~ImportDialog()
{
    hide();
}

QWidget* ImportDialog::createChoices()
{
    const AddressSpace& space = m_session.space();
    m_reading = new ReadingForm(m_chosen);
    connect(m_reading, &ReadingForm::changed, this, &ImportDialog::planSoon);
    m_words = new WordTabs(m_session.model(), m_chosen);
    connect(m_words, &WordTabs::changed, this, &ImportDialog::planSoon);
    auto* pane = new QWidget;
    auto* layout = new QVBoxLayout(pane);
    layout->setContentsMargins(0, 0, 4, 0);
    layout->addWidget(headingLabel(tr("How the list is read")));
    layout->addWidget(m_reading);
    layout->addWidget(m_words, 1);

    m_result = new QComboBox;
    m_result->addItems({tr("Variables below"), tr("A new ObjectType, derived from")});
    const auto candidates = [this, &space] {
        const bool makesType = m_result->currentIndex() == int(ImportResultKind::ObjectType);
        Nodes nodes = makesType ? nodesOfClass(space, {NodeClass::ObjectType})
                                : nodesOfClass(space, {NodeClass::Object, NodeClass::ObjectType});
        std::erase_if(nodes, [&](Node node) { return !makesType && !canHoldSignals(space, node); });
        return nodes;
    };
    m_parent = new NodePicker(m_session.model(), {candidates});
    m_parent->setNode(canHoldSignals(space, m_session.current()) ? m_session.current() : ua::ObjectsFolder);
    m_typeName = new QLineEdit;
    m_groups = new QComboBox;
    m_groups->addItems({tr("Groups are folders"), tr("Groups are Objects")});
    connect(m_result, &QComboBox::activated, this, [this, &space](int kind) {
        const QString proposal =
            freeName(space, Node::None, styledName(QFileInfo(m_path).completeBaseName()) + "Type"_L1);
        m_chosen.objectType = kind == int(ImportResultKind::ObjectType) ? proposal : QString();
        showMapping();
        planSoon();
    });
    connect(m_parent, &NodePicker::picked, this, &ImportDialog::planSoon);
    connect(m_typeName, &QLineEdit::textEdited, this, [this](const QString& name) {
        m_chosen.objectType = name;
        planSoon();
    });
    connect(m_groups, &QComboBox::activated, this, [this](int kind) {
        m_chosen.groups = GroupKind(kind);
        planSoon();
    });
    return pane;
}

QWidget* ImportDialog::createPreview()
{
    auto* pane = new QWidget;
    auto* layout = new QVBoxLayout(pane);
    layout->setContentsMargins(4, 0, 0, 0);
    layout->addWidget(headingLabel(tr("What it becomes")));
    auto* target = new QHBoxLayout;
    layout->addLayout(target);
    m_result->setAccessibleName(tr("Result"));
    m_parent->setAccessibleName(tr("Parent"));
    m_typeName->setAccessibleName(tr("Name of the ObjectType"));
    m_typeName->setPlaceholderText(tr("Its name"));
    m_groups->setAccessibleName(tr("Groups"));
    target->addWidget(m_result);
    target->addWidget(m_parent, 1);
    target->addWidget(m_typeName, 1);
    target->addWidget(m_groups);

    m_tree = new HintedView(tr("Preview"), /*isFlat=*/false);
    m_planModel = new PlanModel(m_session.model(), this);
    m_tree->setModel(m_planModel);
    auto* notes = new HintedView(tr("Notes"), /*isFlat=*/true);
    m_notes = new TextTable({tr("Rows"), tr("Note")});
    m_notes->setParent(notes);
    notes->setModel(m_notes);
    notes->setColumnShares({24, 76});
    notes->setHint(tr("No warnings, and no row is skipped."));
    connect(notes->selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this](const QModelIndex& note) {
        if (note.isValid() && std::size_t(note.row()) < m_rowsOfNotes.size())
            m_tree->setCurrentIndex(m_planModel->indexOfListRow(m_rowsOfNotes[std::size_t(note.row())]));
    });
    // A note is often longer than its row, so the current one, or else the first, stands below them in full.
    QLabel* wholeNote = plainLabel();
    wholeNote->setObjectName("wholeNote");
    wholeNote->setAlignment(Qt::AlignTop);
    wholeNote->setFixedHeight(2 * fontMetrics().lineSpacing() + 2);
    wholeNote->setMinimumWidth(1);
    const auto showWholeNote = [this, notes, wholeNote] {
        wholeNote->setText(m_notes->index(std::max(0, notes->currentIndex().row()), 1).data().toString());
    };
    connect(notes->selectionModel(), &QItemSelectionModel::currentRowChanged, this, showWholeNote);
    connect(m_notes, &QAbstractItemModel::modelReset, this, showWholeNote);
    connect(m_notes, &QAbstractItemModel::dataChanged, this, showWholeNote);
    auto* views = new QSplitter(Qt::Vertical);
    views->setChildrenCollapsible(false);
    views->addWidget(m_tree);
    views->addWidget(notes);
    views->setSizes({7000, 3000});
    layout->addWidget(views, 1);
    layout->addWidget(wholeNote);
    m_deletes = new QCheckBox;
    m_deletes->setObjectName("deleteGone");
    m_deletes->hide();
    connect(m_deletes, &QCheckBox::toggled, this, &ImportDialog::showNotes);
    layout->addWidget(m_deletes);
    return pane;
}

QLayout* ImportDialog::createButtons()
{
    auto* row = new QHBoxLayout;
    auto* load = new QPushButton(tr("&Load mapping…"));
    m_saveMapping = new QPushButton(tr("&Save mapping…"));
    load->setObjectName("loadMapping");
    m_saveMapping->setObjectName("saveMapping");
    for (QPushButton* button : {load, m_saveMapping}) {
        button->setAutoDefault(false);
        row->addWidget(button);
    }
    connect(load, &QPushButton::clicked, this, &ImportDialog::loadMapping);
    connect(m_saveMapping, &QPushButton::clicked, this, &ImportDialog::saveMapping);
    m_verdict = plainLabel();
    m_verdict->setObjectName("verdict");
    m_verdict->setMinimumHeight(2 * fontMetrics().lineSpacing());
    m_verdict->setTextInteractionFlags(Qt::TextSelectableByMouse);
    row->addSpacing(8);
    row->addWidget(m_verdict, 1);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_accept = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole);
    m_accept->setObjectName("accept");
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    row->addWidget(buttons);
    return row;
}

void ImportDialog::showMapping()
{
    const auto kind = m_chosen.objectType.isEmpty() ? ImportResultKind::Variables : ImportResultKind::ObjectType;
    if (m_typeName->isVisibleTo(this) != (kind == ImportResultKind::ObjectType) && isVisible())
        m_parent->setNode(kind == ImportResultKind::ObjectType ? ua::BaseObjectType : ua::ObjectsFolder);
    m_result->setCurrentIndex(int(kind));
    m_typeName->setVisible(kind == ImportResultKind::ObjectType);
    m_typeName->setText(m_chosen.objectType);
    m_groups->setCurrentIndex(int(m_chosen.groups));
}

// Not at once, since the choice may come from a cell that the new plan replaces.
void ImportDialog::planSoon()
{
    m_accept->setEnabled(false);
    m_planTimer.start(0);
}

void ImportDialog::plan()
{
    std::shared_ptr<const SignalList> list;
    std::shared_ptr<const ImportPlan> plan;
    QString fault;
    const bool lacksName = m_typeName->isVisibleTo(this) && m_chosen.objectType.trimmed().isEmpty();
    try {
        m_session.readInBackground(this, tr("Reading the list…"), [&, parent = m_parent->node(), chosen = m_chosen] {
            list = std::make_shared<const SignalList>(readSignalList(m_bytes, m_path, chosen));
            if (lacksName)
                throw Error(tr("Give the ObjectType a name."));
            plan = std::make_shared<const ImportPlan>(planImport(m_session.model(), *list, parent));
        });
    } catch (const FileError& error) {
        fault = error.cause();
    } catch (const Error& error) {
        fault = error.message();
    }
    m_list = std::move(list);
    m_plan = std::move(plan);
    showPlan(fault);
}

void ImportDialog::showPlan(const QString& fault)
{
    constexpr std::size_t mostUnfolded = 5000;
    m_reading->display(m_list.get());
    m_words->display(m_list, m_plan);
    m_planModel->setPlan(m_plan);
    m_tree->setHint(fault);
    if (m_plan && m_plan->nodes.size() <= mostUnfolded)
        m_tree->expandAll();
    else
        m_tree->expandToDepth(0);
    m_tree->fitColumnsWithLongNames();
    const std::size_t gone = m_plan ? m_plan->gone.size() : 0;
    m_deletes->setVisible(gone > 0);
    m_deletes->setText(counted(gone, tr("Dele&te the Variable that the list does not have"),
                               tr("Dele&te the %1 Variables that the list does not have")));
    m_deletes->setChecked(false); // They may be others now.
    showNotes();
    m_saveMapping->setEnabled(m_list != nullptr);
    m_accept->setEnabled(m_plan != nullptr);
    if (!m_plan)
        return showVerdict(fault, /*isError=*/true);
    using Status = PlannedNode::Status;
    showVerdict(tr("%1 new, %2 to update, %3 unchanged, %4 skipped, %5.")
                    .arg(m_plan->count(Status::Added))
                    .arg(m_plan->count(Status::Updated))
                    .arg(m_plan->count(Status::Unchanged))
                    .arg(m_plan->skipped.size())
                    .arg(counted(m_plan->warnings.size(), tr("1 warning"), tr("%1 warnings"))),
                /*isError=*/false);
}

void ImportDialog::showNotes()
{
    constexpr std::size_t mostGoneNamed = 10'000;
    std::vector<TextTable::Row> rows;
    m_rowsOfNotes.clear();
    const auto add = [&](const RowNotes& notes, const QString& lead, Severity mark) {
        for (const NoteGroup& group : groupedNotes(notes)) {
            rows.push_back({{group.rowsText(), lead + group.message}, mark});
            m_rowsOfNotes.push_back(group.rows.front());
        }
    };
    if (m_list) {
        add(m_plan ? m_plan->skipped : m_list->skipped, tr("Skipped. "), Severity::Error);
        add(m_plan ? m_plan->warnings : m_list->warnings, {}, Severity::Warning);
    }
    for (std::size_t gone = 0; m_plan && gone < std::min(m_plan->gone.size(), mostGoneNamed); ++gone) {
        const QString path = nodePath(m_session.space(), m_plan->gone[gone]);
        rows.push_back(
            {{tr("Not in the list"), (m_deletes->isChecked() ? tr("%1 is deleted.") : tr("%1 is kept.")).arg(path)},
             Severity::Advice});
    }
    m_notes->setRows(std::move(rows));
}

void ImportDialog::showVerdict(const QString& text, bool isError)
{
    setTextColor(m_verdict, isError ? errorColor() : palette().color(QPalette::WindowText));
    m_verdict->setText(text);
}

void ImportDialog::loadMapping()
{
    const QString path =
        QFileDialog::getOpenFileName(this, tr("Load a mapping"), QFileInfo(m_path).path(), tr("Mappings (*.json)"));
    if (path.isEmpty())
        return;
    try {
        m_chosen = ListMapping::read(path);
        showMapping();
        planSoon();
    } catch (const Error& error) {
        showVerdict(error.message(), /*isError=*/true);
    }
}

void ImportDialog::saveMapping()
{
    const QFileInfo list(m_path);
    const QString path =
        askForFileToWrite(this, tr("Save the mapping"), list.dir().filePath(list.completeBaseName() + ".mapping"_L1),
                          {{tr("Mapping"), u"json"_s}});
    try {
        if (!path.isEmpty())
            m_list->mappingToSave(m_chosen).write(path);
    } catch (const Error& error) {
        showVerdict(error.message(), /*isError=*/true);
    }
}

void ImportDialog::accept()
{
    if (!m_accept->isEnabled())
        return;
    std::optional<ImportResult> result;
    const bool isDone = m_session.applyMany([&](Document& document) {
        try {
            result = applyImport(document, windowTitle(), *m_plan,
                                 m_deletes->isChecked() ? GoneSignals::Delete : GoneSignals::Keep);
            return result->outcome;
        } catch (const Error& error) {
            showVerdict(tr("Nothing is imported. %1").arg(error.message()), /*isError=*/true);
            return Document::Outcome();
        }
    });
    if (!isDone || !result)
        return;
    reportRefusedRows(*result, *m_plan, this);
    const Effects& effects = result->outcome.effects;
    emit m_session.informed(tr("Imported %1: %2").arg(QFileInfo(m_path).fileName(), result->summary()) +
                            (effects.empty() ? QString() : u' ' + tr("This also %1.").arg(effectsText(effects, 3))));
    QDialog::accept();
}

} // namespace uasmith
