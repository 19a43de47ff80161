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

    // Every window asks for these. Searching the desktop's icon theme for them would take a quarter of the start.
    QIcon standardIcon(StandardPixmap which, const QStyleOption* option, const QWidget* widget) const override
    {
        switch (which) {
        case SP_LineEditClearButton:
        case SP_TitleBarCloseButton:
        case SP_TitleBarNormalButton: // No dock shows it.
            return icon(u"close"_s);
        case SP_ToolBarHorizontalExtensionButton:
        case SP_ToolBarVerticalExtensionButton:
            return icon(u"forward"_s);
        default:
            return QProxyStyle::standardIcon(which, option, widget);
        }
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
