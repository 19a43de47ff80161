#pragma once

#include "model/check/rule.h"
#include "model/space/address_space.h"

#include <QIcon>
#include <QStyledItemDelegate>
#include <QVariant>

class QLabel;
class QToolButton;
class QTreeView;

namespace uasmith {

/// One of resources/icons. One without any colour takes that of the palette's text.
QIcon icon(const QString& name);
QIcon classIcon(NodeClass nodeClass, bool isProperty = false);
QIcon nodeIcon(const AddressSpace& space, Node node);
QIcon severityIcon(Severity severity);

bool isDarkPalette();
QColor dimColor();
QColor errorColor();
QColor warningColor();
QColor goodColor();

/// Qt guesses whether a tooltip is HTML, so a text from a file must be escaped.
QString plainToolTip(const QString& text);
/// For menus and buttons, where & marks a shortcut.
QString plainMenuText(QString text);
/// `<a>` markup for a label whose linkActivated() goes to nodeOfLink().
QString nodeLink(const AddressSpace& space, Node node);
Node nodeOfLink(const QString& link);

/// How item views show a node: its name and icon, dimmed if it is another model's, italic if it is abstract.
QVariant nodeRoleData(const AddressSpace& space, Node node, int role);
/// The role under which item models give the Node that a cell stands for.
inline constexpr int nodeRole = Qt::UserRole;
Node nodeAt(const QModelIndex& index);
/// True for a cell that tells most by its end, as a path does. If it is too long, its start is left out.
inline constexpr int elidesStartRole = Qt::UserRole + 100;

/// A label that never reads its text as HTML.
QLabel* plainLabel(const QString& text = {}, bool isDim = false);
QLabel* headingLabel(const QString& text, double scale = 1);
void setTextColor(QWidget* widget, const QColor& color);
/// For a form whose disabled controls are there to be read.
void keepDisabledTextReadable(QWidget* widget);
/// Does either of those two again after the theme has changed.
void renewTextColor(QWidget* widget);
QToolButton* iconButton(const QString& iconName, const QString& purpose);
/// Gives rows some air, and one height whether or not they have an icon.
class RowDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;
    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override;
};

/// Uniform rows, which stay fast with a million of them.
void prepareView(QTreeView* view, const QString& accessibleName, bool isFlat);

/// For file dialogs.
QString nodeSetFileFilter();

} // namespace uasmith
