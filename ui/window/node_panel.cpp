#include "ui/window/node_panel.h"

#include "model/query/dependencies.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QLabel>
#include <QTabBar>
#include <QTabWidget>

namespace uasmith {

NodePanel::NodePanel(Session& session, QWidget* parent)
    : QWidget(parent),
      m_session(session),
      m_icon(new QLabel),
      m_name(headingLabel({}, 1.35)),
      m_kind(plainLabel({}, true)),
      m_trail(new QLabel),
      m_pages(new QTabWidget)
{
    m_name->setObjectName("nodeName");
    m_name->setMinimumWidth(1);
    m_name->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_kind->setWordWrap(false);
    m_kind->setMinimumWidth(1);
    m_trail->setObjectName("trail");
    m_trail->setTextFormat(Qt::RichText);
    m_trail->setWordWrap(true);
    m_trail->setMinimumWidth(1);
    m_trail->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
    m_pages->setDocumentMode(true);
    m_pages->tabBar()->setAccessibleName(tr("Pages about the node"));
    m_trail->setAccessibleName(tr("Place of the node"));
    setFocusProxy(m_pages);

    auto* title = new QHBoxLayout;
    title->setSpacing(8);
    title->addWidget(m_icon);
    title->addWidget(m_name);
    title->addWidget(m_kind, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 2, 0);
    layout->setSpacing(4);
    layout->addLayout(title);
    layout->addWidget(m_trail);
    layout->addWidget(m_pages, 1);

    connect(
        m_trail, &QLabel::linkActivated, this, [this](const QString& link) { m_session.setCurrent(nodeOfLink(link)); },
        Qt::QueuedConnection);
    connect(&session, &Session::currentChanged, this, &NodePanel::showNode);
    connect(&session, &Session::currentChanged, this, &NodePanel::offerPages);
    connect(m_pages, &QTabWidget::tabBarClicked, this,
            [this](int page) { m_preferredPage = page == bestPage() ? -1 : page; });
    connect(&session, &Session::changed, this, &NodePanel::showNode);
    connect(&session, &Session::reloaded, this, &NodePanel::showNode);
    showNode();
}

void NodePanel::addPage(QWidget* page, const QString& title, std::function<Fit(Node)> fit)
{
    m_pages->addTab(page, title);
    m_fits.push_back(std::move(fit));
    offerPages();
}

void NodePanel::showPage(QWidget* page)
{
    m_pages->setCurrentWidget(page);
    page->setFocus();
}

void NodePanel::turnTo(QWidget* page)
{
    m_preferredPage = m_pages->indexOf(page);
    showPage(page);
}

void NodePanel::forgetChoiceOfPage()
{
    m_preferredPage = -1;
    offerPages();
}

int NodePanel::bestPage() const
{
    return static_cast<int>(
        std::ranges::max_element(m_fits, {}, [this](const auto& fit) { return fit(m_session.current()); }) -
        m_fits.begin());
}

void NodePanel::offerPages()
{
    const auto isOffered = [this](int page) { return m_fits[std::size_t(page)](m_session.current()) != Fit::Absent; };
    const int chosen = m_preferredPage >= 0 && isOffered(m_preferredPage) ? m_preferredPage : bestPage();
    // The page is turned first. Hiding the current tab would show its neighbour, which would fill itself for nothing.
    m_pages->setTabVisible(chosen, true);
    m_pages->setCurrentIndex(chosen);
    for (int page = 0; page < m_pages->count(); ++page)
        m_pages->setTabVisible(page, isOffered(page));
}

QString NodePanel::trail(Node node) const
{
    constexpr qsizetype maxSteps = 8;
    const AddressSpace& space = m_session.space();
    QStringList steps{nodeName(space, node).toHtmlEscaped()};
    const bool followsSupertypes = isType(space.classOf(node));
    while (followsSupertypes || !isType(space.classOf(node))) {
        node = followsSupertypes ? space.supertype(node) : ownerOf(space, node);
        if (node == Node::None || node == ua::RootFolder)
            break;
        steps.prepend(steps.size() == maxSteps ? u"…"_s : nodeLink(space, node));
        if (steps.size() > maxSteps)
            break;
    }
    return steps.join(u" › "_s);
}

void NodePanel::showNode()
{
    const AddressSpace& space = m_session.space();
    const Node node = m_session.current();
    if (node == Node::None) {
        showModel();
        return;
    }
    m_icon->setPixmap(nodeIcon(space, node).pixmap(24));
    m_name->setText(nodeName(space, node));
    QString kind = space[node].isAbstract ? tr("abstract %1").arg(kindName(space, node)) : kindName(space, node);
    if (space.exists(node) && !space.isOwn(node))
        kind = tr("%1 of %2, read-only").arg(kind, namespaceLabel(space, space.id(node).ns));
    m_kind->setText(kind);
    m_trail->setText(trail(node));
}

void NodePanel::showModel()
{
    const Model& model = m_session.model();
    const std::optional<ModelEntry> entry = model.loadedModel(model.ownNamespace);
    m_icon->setPixmap(icon(u"uasmith"_s).pixmap(24));
    m_name->setText(namespaceLabel(model.space, model.ownNamespace));
    m_kind->setText(entry ? versionText(*entry) : QString());
    m_trail->setText(toQt(model.space.uri(model.ownNamespace)).toHtmlEscaped());
}

} // namespace uasmith
