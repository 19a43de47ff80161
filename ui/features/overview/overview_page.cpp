#include "ui/features/overview/overview_page.h"

#include "model/formats/documentation/overview.h"
#include "ui/features/overview/rich_text_writer.h"
#include "ui/widgets/look.h"

#include <QScrollBar>

namespace uasmith {

OverviewPage::OverviewPage(Session& session) : m_session(session)
{
    setObjectName("overview");
    setAccessibleName(tr("Overview"));
    setOpenLinks(false);
    document()->setDocumentMargin(14);
    document()->setLayoutEnabled(false); // See showEvent().
    connect(this, &QTextBrowser::anchorClicked, this, &OverviewPage::follow, Qt::QueuedConnection);
    connect(&session, &Session::findingsChanged, this, &OverviewPage::write);
    connect(&session, &Session::notesChanged, this, &OverviewPage::write);
    connect(&session.conformance(), &LiveConformance::surveyed, this, &OverviewPage::write);
}

void OverviewPage::showEvent(QShowEvent* event)
{
    QTextBrowser::showEvent(event);
    write();
    // While a window is put together, the page has several widths, and laying it out for each takes long.
    QMetaObject::invokeMethod(this, [this] { document()->setLayoutEnabled(true); }, Qt::QueuedConnection);
}

void OverviewPage::changeEvent(QEvent* event)
{
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        QMetaObject::invokeMethod(this, &OverviewPage::write, Qt::QueuedConnection);
}

void OverviewPage::write()
{
    // Counting more signals than that would hold up the window. Their own page counts them in the background.
    constexpr std::uint32_t mostCounted = 200'000;
    if (!isVisible() || m_session.document().isBusy())
        return;
    const Model& model = m_session.model();
    const std::unique_ptr<DocumentWriter> page = richTextWriter();
    if (m_session.hasBeenChecked())
        writeVerdict(*page, m_session.screening());
    else
        page->callout({tr("Checking…"), {}, Tone::Dim});
    writeFileFacts(*page, model);
    if (!m_session.notes().empty())
        page->paragraph({{counted(m_session.notes().size(), tr("1 note of a reviewer"), tr("%1 notes of reviewers")),
                          section::notes}});
    page->heading(2, {tr("Signals")});
    page->paragraph({{model.space.handleCount() > mostCounted ? tr("List all signals") : signalsSummary(model.space),
                      section::signalTable}});
    if (const ConformanceSurvey* survey = m_session.conformance().survey())
        writeDevicesAndTypes(*page, model, *survey, [](Node node) {
            return node == Node::None ? QString() : QString::number(std::uint32_t(node));
        });
    writeRequiredModels(*page, model, section::requiredModels);
    if (model.space.handleCount() <= mostCounted &&
        std::ranges::none_of(model.space.types(), [&model](Node type) { return model.space.isOwn(type); }) &&
        !m_session.isReviewing())
        page->paragraph(
            {{tr("To start a type, go to the one that it derives from (Ctrl+P) and add a subtype (Ctrl+T)."),
              {},
              Tone::Dim}});
    if (std::exchange(m_shown, page->finish()) == m_shown)
        return;
    const int scrolled = verticalScrollBar()->value();
    setHtml(m_shown);
    verticalScrollBar()->setValue(scrolled);
}

void OverviewPage::follow(const QUrl& link)
{
    if (const Node node = nodeOfLink(link.fragment()); node != Node::None)
        m_session.setCurrent(node);
    else
        emit sectionRequested(link.fragment());
}

} // namespace uasmith
