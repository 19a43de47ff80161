#pragma once

#include "model/operations/member_order.h"
#include "ui/features/members/members_model.h"

class QMenu;

namespace uasmith {

/// The members table with its commands.
class MembersPage : public CellTable {
public:
    /// The page takes `addMenu`, whose commands add to the current node.
    MembersPage(Session& session, QMenu* addMenu);

private:
    MembersPage(Session& session, QMenu* addMenu, MembersModel* model);
    void deleteSelected();
    void addAbsentSwitch();
    void shiftSelected(Shift shift);
    void update();
    void placeColumns();

    Session& m_session;
    MembersModel* m_model;
    QAction* m_provide;
    QAction* m_delete;
    QAction* m_follow;
    CellBlocks* m_blocks;
};

} // namespace uasmith
