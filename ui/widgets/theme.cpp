#include "ui/widgets/theme.h"

#include "ui/widgets/look.h"
#include "ui/widgets/style.h"

#include <QApplication>
#include <QWidget>

namespace uasmith {
namespace {

QPalette paletteOf(Theme theme)
{
    const bool isDark = theme == Theme::Dark;
    const auto either = [isDark](QRgb light, QRgb dark) { return QColor(isDark ? dark : light); };
    QPalette palette(either(0xf3f4f6, 0x363a42), either(0xf3f4f6, 0x2b2e35));
    palette.setColor(QPalette::Base, either(0xffffff, 0x1e2126));
    palette.setColor(QPalette::AlternateBase, either(0xf6f7f9, 0x25282e));
    palette.setColor(QPalette::ToolTipBase, either(0xffffff, 0x363a42));
    palette.setColor(QPalette::Highlight, either(0x2a6fd0, 0x2f68b8));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, either(0x1459b8, 0x8ab8ff));
    palette.setColor(QPalette::PlaceholderText, either(0x767c85, 0x9096a0));
    for (const QPalette::ColorRole role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, either(0x1b2027, 0xe8ebef));
        palette.setColor(QPalette::Disabled, role, either(0xa0a5ad, 0x777d87));
    }
    return palette;
}

} // namespace

QString themeName(Theme theme)
{
    return QStringList{{}, u"light"_s, u"dark"_s}[qsizetype(theme)];
}

Theme themeNamed(const QString& name)
{
    return name == themeName(Theme::Light)  ? Theme::Light
           : name == themeName(Theme::Dark) ? Theme::Dark
                                            : Theme::System;
}

void applyTheme(Theme theme)
{
#ifdef Q_OS_WIN
    // Wine names these as its dialog font but does not list them, and Qt would then take the first font of the
    // alphabet.
    for (const QString& alias : {u"MS Shell Dlg"_s, u"MS Shell Dlg 2"_s})
        QFont::insertSubstitutions(alias, {u"Segoe UI"_s, u"Tahoma"_s, u"DejaVu Sans"_s});
#endif
    // The native styles draw in their own colours, whatever the palette.
    applyStyle(theme == Theme::System ? QString() : u"Fusion"_s);
    QApplication::setPalette(theme == Theme::System ? QPalette() : paletteOf(theme));
    if (QApplication::palette().color(QPalette::Link) ==
        Qt::blue) { // Qt's own is harsh, and unreadable on a dark ground.
        QPalette links;
        links.setColor(QPalette::Link, paletteOf(isDarkPalette() ? Theme::Dark : Theme::Light).color(QPalette::Link));
        QApplication::setPalette(links);
    }
    for (QWidget* widget : QApplication::allWidgets())
        renewTextColor(widget);
}

} // namespace uasmith
