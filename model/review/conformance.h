#pragma once

#include "model/nodeset/model.h"
#include "model/types/members.h"

#include <QDeadlineTimer>

namespace uasmith {

struct Tally {
    std::uint32_t present = 0;
    std::uint32_t total = 0;

    /// `3 of 4`; empty if there is nothing to count.
    QString text() const;
};

/// How an instance stands to its type, counted in its direct members. A placeholder counts as one member.
struct Conformance {
    Node node = Node::None;
    Node type = Node::None;
    Node companionType = Node::None; ///< The nearest of its types that a required model other than the core defines.
    Tally mandatory = {};
    Tally optional = {};
    std::uint32_t extra = 0; ///< Children that nothing declares.

    bool lacksMembers() const { return mandatory.present < mandatory.total; }
};

/// What is behind the counts.
struct ConformanceDetail {
    Nodes missing;      ///< The declarations of the mandatory members that it lacks.
    Nodes usedOptional; ///< This and the next two are children of the instance.
    Nodes extra;
    Nodes addedByType; ///< Those that the file's own type adds to the companion type.
    QStringList units; ///< The Conformance Units that its types and the declarations of its members name.
};

ConformanceDetail conformanceDetailOf(const AddressSpace& space, Node instance);

/// Goes through the edited file's instances whose types are not the core's. Make a new one after an edit.
class ConformanceSurvey {
public:
    explicit ConformanceSurvey(const AddressSpace& space) : m_space(space) {}

    /// True once it is through.
    bool work(QDeadlineTimer deadline = QDeadlineTimer::Forever);
    /// In the order of the file.
    const std::vector<Conformance>& instances() const { return m_instances; }
    /// Those of the Objects among them that are no part of another.
    const std::vector<Conformance>& devices() const { return m_devices; }
    /// A sentence on how many there are, and how many of them lack mandatory members.
    QString summary() const;
    /// Each Conformance Unit, with the number of instances that use it.
    const std::map<QString, std::size_t>& units() const { return m_units; }

private:
    const AddressSpace& m_space;
    std::uint32_t m_nextHandle = 0;
    std::vector<Conformance> m_instances;
    std::vector<Conformance> m_devices;
    std::size_t m_faultyCount = 0;
    std::map<QString, std::size_t> m_units;
};

/// The Manufacturer, Model and SerialNumber that a device states, itself or in its Identification.
QString identificationOf(const Model& model, Node device);

} // namespace uasmith
