#pragma once

#include "tests/support/fixtures.h"
#include "ui/window/main_window.h"

#include <QDialog>
#include <QTreeView>

namespace uasmith::test {

/// The visible descendant whose object name or accessible name is given; throws if there is none.
QWidget* findVisible(const QWidget* parent, const QString& name, const QMetaObject& type);

template <class Widget = QWidget>
Widget* child(const QWidget* parent, const QString& name = {})
{
    return static_cast<Widget*>(findVisible(parent, name, Widget::staticMetaObject));
}

bool isShown(const QWidget* parent, const QString& name);

/// Keys go where the user's would: to the open popup, or to the widget with the focus.
void press(const QKeySequence& keys);
void type(const QString& text);
void click(QWidget* widget);
void clickRow(QAbstractItemView* view, const QModelIndex& index, Qt::KeyboardModifiers modifiers = {});
/// Selects all in an input, types, and presses Enter.
void enter(QWidget* input, const QString& text);
/// Types into a node picker and takes the best match.
void pick(QWidget* picker, const QString& text);
/// Opens a combo box and clicks an entry.
void choose(QWidget* comboBox, const QString& entry);
/// Runs `steps` as soon as a modal dialog blocks the caller.
void whenModal(const std::function<void(QWidget*)>& steps);
/// Answers the next file dialog.
void answerFileDialog(const QString& path);

/// The rows as indented text, with the given columns joined by `|`.
QString rowsText(const QAbstractItemModel* model, int depth = 9, const QList<int>& columns = {0},
                 const QModelIndex& parent = {});
/// By the first column's text; `/` leads a level down. Throws if there is no such row.
QModelIndex rowNamed(const QAbstractItemModel* model, const QString& path);

/// A real main window on a file in a temporary folder, driven by keys and clicks.
class Driver {
public:
    Driver();
    explicit Driver(const QByteArray& bytes);
    /// On a new model with these edits.
    explicit Driver(const QString& edits, const QStringList& required);

    QTemporaryDir folder;
    QString path;
    MainWindow window;

    Session& session() const;
    Document& document() const { return session().document(); }
    const AddressSpace& space() const { return session().space(); }
    QString currentPath() const;
    QTreeView* view(const QString& name) const { return child<QTreeView>(&window, name); }
    /// The row of the attribute form.
    QWidget* field(const QString& label) const { return child(&window, label); }

    /// With Go to node.
    void goTo(const QString& nodePath) const;
    /// Presses the command's shortcut, or else clicks its entry in the menus.
    void run(CommandId id) const;
    /// The one that is open.
    QDialog* dialog() const { return child<QDialog>(&window); }
    /// Clicks the dialog's default button and waits for the window to be back.
    void accept() const;
    void activate() const;
    void waitForFindings() const;
};

} // namespace uasmith::test
