#pragma once

#include "ui/panels/members_model.h"

#include <QWidget>

namespace uasmith {

class HintedView;

class MembersPage : public QWidget {
    Q_OBJECT

public:
    explicit MembersPage(Session& session, QWidget* parent = nullptr);

private:
    Session& m_session;
    MembersModel* m_model;
    HintedView* m_view;
};

} // namespace uasmith
