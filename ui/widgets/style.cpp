#include "ui/widgets/style.h"

#include "ui/widgets/look.h"

#include <QApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>

namespace uasmith {
namespace {

class FixedStyle : public QProxyStyle {
public:
    using QProxyStyle::QProxyStyle;
    // Qt has icons for only some of a dialog's buttons, and they match none of ours.
    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override
    {
        return hint == SH_DialogButtonBox_ButtonsHaveIcons ? 0 : QProxyStyle::styleHint(hint, option, widget, data);
    }

    // Fusion outlines a check box in a colour darker than the window, which a dark palette hides.
    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override
    {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if ((element != PE_IndicatorCheckBox && element != PE_IndicatorRadioButton) || !isDarkPalette())
            return;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setOpacity(option->state.testFlag(State_Enabled) ? 1 : 0.4);
        painter->setPen(option->state.testFlag(State_HasFocus) ? option->palette.color(QPalette::Link) : dimColor());
        painter->setBrush(Qt::NoBrush);
        const QRectF box = QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5);
        const double radius = element == PE_IndicatorCheckBox ? 1 : box.width() / 2;
        painter->drawRoundedRect(box, radius, radius);
        painter->restore();
    }

    // Searching the desktop's icon theme for the first would take a quarter of the start. Each dock loads the others
    // for a title bar that ours replaces.
    QIcon standardIcon(StandardPixmap which, const QStyleOption* option, const QWidget* widget) const override
    {
        const bool isOurs =
            which == SP_LineEditClearButton || which == SP_TitleBarCloseButton || which == SP_TitleBarNormalButton;
        return isOurs ? icon(u"close"_s) : QProxyStyle::standardIcon(which, option, widget);
    }

    // A narrow combo box would cut its text in the middle of a letter.
    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override
    {
        const auto* box =
            element == CE_ComboBoxLabel ? qstyleoption_cast<const QStyleOptionComboBox*>(option) : nullptr;
        if (!box) {
            QProxyStyle::drawControl(element, option, painter, widget);
            return;
        }
        QStyleOptionComboBox elided = *box;
        const int room = subControlRect(CC_ComboBox, box, SC_ComboBoxEditField, widget).width() -
                         (box->currentIcon.isNull() ? 0 : box->iconSize.width() + 4);
        elided.currentText = box->fontMetrics.elidedText(box->currentText, Qt::ElideRight, room);
        QProxyStyle::drawControl(element, &elided, painter, widget);
    }
};

} // namespace

void applyStyle(const QString& baseStyle)
{
    QApplication::setStyle(baseStyle.isEmpty() ? new FixedStyle : new FixedStyle(baseStyle));
}

} // namespace uasmith
