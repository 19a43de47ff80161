#include "ui/widgets/look.h"

#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <QApplication>
#include <QDir>
#include <QIconEngine>
#include <QLabel>
#include <QPainter>
#include <QPixmapCache>
#include <QToolButton>
#include <QTreeView>

#include <future>

namespace uasmith {
namespace {

/// Decoding the icons takes a tenth of the start, so another thread does it while the window is put together.
const std::shared_future<QHash<QString, QImage>>& iconImages()
{
    static const std::shared_future<QHash<QString, QImage>> images = std::async(std::launch::async, [] {
        QHash<QString, QImage> byName;
        for (const QFileInfo& file : QDir(u":/icons"_s).entryInfoList(QDir::Files))
            byName.insert(file.baseName(), QImage(file.filePath(), "PNG"));
        return byName;
    });
    return images;
}

class PaletteIconEngine : public QIconEngine {
public:
    explicit PaletteIconEngine(QString name) : m_name(std::move(name)) {}

    QIconEngine* clone() const override { return new PaletteIconEngine(m_name); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override
    {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        const QColor color =
            QApplication::palette().color(mode == QIcon::Selected ? QPalette::HighlightedText : QPalette::Text);
        const QString key = u"uasmith %1 %2 %3 %4"_s.arg(m_name, color.name()).arg(size.width()).arg(mode);
        QPixmap pixmap;
        if (size.isEmpty() || QPixmapCache::find(key, &pixmap))
            return pixmap;
        QImage image = iconImages().get().value(m_name);
        const bool isLineIcon = image.allGray();
        image = image.convertToFormat(QImage::Format_ARGB32_Premultiplied)
                    .scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
        QPainter painter(&image);
        if (isLineIcon) {
            painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
            painter.fillRect(image.rect(), color);
        }
        if (mode == QIcon::Disabled) {
            painter.setCompositionMode(QPainter::CompositionMode_DestinationIn);
            painter.fillRect(image.rect(), QColor::fromRgbF(0, 0, 0, 0.35F));
        }
        painter.end();
        pixmap = QPixmap::fromImage(image);
        QPixmapCache::insert(key, pixmap);
        return pixmap;
    }

private:
    QString m_name;
};

QList<QColor> textColors()
{
    return {dimColor(), errorColor(), warningColor(), goodColor()};
}

QString nodeToolTip(const AddressSpace& space, Node node)
{
    constexpr qsizetype longestDescription = 400;
    QString text = tr("%1 — %2\n%3").arg(nodePath(space, node), kindName(space, node), labelledId(space, node));
    for (const LocalizedText& description : space.get<LocalizedTexts>(node, Attribute::Description))
        return text + u'\n' + description.text.simplified().left(longestDescription);
    return text;
}

} // namespace

QIcon icon(const QString& name)
{
    iconImages();
    return QIcon(new PaletteIconEngine(name));
}

QIcon classIcon(NodeClass nodeClass, bool isProperty)
{
    return icon(isProperty ? u"property"_s : toQt(className(nodeClass)).toLower());
}

QIcon nodeIcon(const AddressSpace& space, Node node)
{
    if (space.classOf(node) == NodeClass::Object && typeDefinition(space, node) == ua::FolderType)
        return icon(u"folder"_s);
    return classIcon(space.classOf(node), isProperty(space, node));
}

QIcon severityIcon(Severity severity)
{
    return icon(severityName(severity));
}

bool isDarkPalette()
{
    return QApplication::palette().color(QPalette::Base).lightness() < 128;
}

QColor dimColor()
{
    return isDarkPalette() ? QColor(0xa0, 0xa5, 0xad) : QColor(0x66, 0x6c, 0x75);
}

QColor errorColor()
{
    return isDarkPalette() ? QColor(0xff, 0x8f, 0x85) : QColor(0xb3, 0x26, 0x1e);
}

QColor warningColor()
{
    return isDarkPalette() ? QColor(0xf0, 0xb0, 0x3c) : QColor(0x8a, 0x5a, 0x00);
}

QColor goodColor()
{
    return isDarkPalette() ? QColor(0x4f, 0xc4, 0x6a) : QColor(0x1a, 0x7f, 0x37);
}

QString plainToolTip(const QString& text)
{
    return text.isEmpty() ? text : "<qt>"_L1 + text.toHtmlEscaped().replace(u'\n', "<br>"_L1) + "</qt>"_L1;
}

QString plainMenuText(QString text)
{
    return text.replace(u'&', "&&"_L1).replace(u'\t', u' ');
}

QString nodeLink(const AddressSpace& space, Node node)
{
    return u"<a href=\"%1\" style=\"text-decoration:none\">%2</a>"_s.arg(QString::number(std::uint32_t(node)),
                                                                         nodeName(space, node).toHtmlEscaped());
}

Node nodeOfLink(const QString& link)
{
    return static_cast<Node>(link.toUInt());
}

QVariant nodeRoleData(const AddressSpace& space, Node node, int role)
{
    if (node == Node::None)
        return {};
    switch (role) {
    case Qt::DisplayRole:
        return nodeName(space, node);
    case Qt::DecorationRole:
        return nodeIcon(space, node);
    case Qt::ToolTipRole:
        return plainToolTip(nodeToolTip(space, node));
    case Qt::ForegroundRole:
        return space.isOwn(node) ? QVariant() : dimColor();
    case Qt::FontRole: {
        QFont font;
        font.setItalic(true);
        return space[node].isAbstract ? font : QVariant();
    }
    case nodeRole:
        return static_cast<uint>(node);
    default:
        return {};
    }
}

Node nodeAt(const QModelIndex& index)
{
    return static_cast<Node>(index.data(nodeRole).toUInt());
}

QLabel* plainLabel(const QString& text, bool isDim)
{
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setWordWrap(true);
    if (isDim)
        setTextColor(label, dimColor());
    return label;
}

QLabel* headingLabel(const QString& text, double scale)
{
    QLabel* label = plainLabel(text);
    label->setWordWrap(false);
    QFont font = label->font();
    font.setBold(true);
    font.setPointSizeF(font.pointSizeF() * scale);
    label->setFont(font);
    return label;
}

void setTextColor(QWidget* widget, const QColor& color)
{
    QPalette palette = widget->palette();
    palette.setColor(QPalette::WindowText, color);
    palette.setColor(QPalette::Text, color);
    widget->setPalette(palette);
    widget->setProperty("textColor", textColors().indexOf(color));
}

void keepDisabledTextReadable(QWidget* widget)
{
    QPalette readable;
    for (const QPalette::ColorRole role : {QPalette::Text, QPalette::ButtonText})
        readable.setColor(QPalette::Disabled, role, dimColor());
    widget->setPalette(readable);
    widget->setProperty("isReadableWhenDisabled", true);
}

void renewTextColor(QWidget* widget)
{
    if (const QVariant place = widget->property("textColor"); place.isValid())
        setTextColor(widget, textColors().value(place.toInt(), QApplication::palette().color(QPalette::Text)));
    if (widget->property("isReadableWhenDisabled").isValid())
        keepDisabledTextReadable(widget);
}

QToolButton* iconButton(const QString& iconName, const QString& purpose)
{
    auto* button = new QToolButton;
    button->setIcon(icon(iconName));
    button->setToolTip(purpose);
    button->setAccessibleName(purpose);
    button->setAutoRaise(true);
    return button;
}

QSize RowDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const
{
    return {QStyledItemDelegate::sizeHint(option, index).width() + 8, std::max(option.fontMetrics.height(), 16) + 5};
}

void RowDelegate::initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const
{
    QStyledItemDelegate::initStyleOption(option, index);
    if (index.data(elidesStartRole).toBool())
        option->textElideMode = Qt::ElideLeft;
}

void prepareView(QTreeView* view, const QString& accessibleName, bool isFlat)
{
    view->setAccessibleName(accessibleName);
    view->setUniformRowHeights(true);
    view->setItemDelegate(new RowDelegate(view));
    view->setRootIsDecorated(!isFlat);
    view->setAllColumnsShowFocus(true);
    view->setIndentation(16);
}

QString nodeSetFileFilter()
{
    return tr("NodeSets (*.xml);;All files (*)");
}

} // namespace uasmith
