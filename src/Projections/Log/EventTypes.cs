namespace FeatureHistory.Projections.Log;

/// <summary>The stored name of every event. Logs depend on these names, so one may be added but none changed.</summary>
internal static class EventTypes
{
    public static IReadOnlyDictionary<Type, string> Names { get; } =
        new Dictionary<Type, string>
        {
            [typeof(RevisionOpened)] = "revision_opened",
            [typeof(RevisionClosed)] = "revision_closed",
            [typeof(TagSet)] = "tag_set",
            [typeof(TagRemoved)] = "tag_removed",
            [typeof(BranchNamed)] = "branch_named",
            [typeof(DesignRenamed)] = "design_renamed",
            [typeof(WorkPushed)] = "work_pushed",
            [typeof(CommentMade)] = "comment_made",
            [typeof(CommentAnswered)] = "comment_answered",
            [typeof(CommentResolved)] = "comment_resolved",
            [typeof(MakeVertexComplex)] = "make_vertex_complex",
            [typeof(KillVertexComplex)] = "kill_vertex_complex",
            [typeof(MakeVertexVolumeCavity)] = "make_vertex_volume_cavity",
            [typeof(KillVertexVolumeCavity)] = "kill_vertex_volume_cavity",
            [typeof(MakeVertexRing)] = "make_vertex_ring",
            [typeof(KillVertexRing)] = "kill_vertex_ring",
            [typeof(MakeVertexEdge)] = "make_vertex_edge",
            [typeof(KillVertexEdge)] = "kill_vertex_edge",
            [typeof(MakeVertexEdgeInFace)] = "make_vertex_edge_in_face",
            [typeof(KillVertexEdgeInFace)] = "kill_vertex_edge_in_face",
            [typeof(SplitEdge)] = "split_edge",
            [typeof(JoinEdges)] = "join_edges",
            [typeof(MakeEdgeKillComplex)] = "make_edge_kill_complex",
            [typeof(KillEdgeMakeComplex)] = "kill_edge_make_complex",
            [typeof(MakeEdgeComplexHole)] = "make_edge_complex_hole",
            [typeof(KillEdgeComplexHole)] = "kill_edge_complex_hole",
            [typeof(MakeEdgeKillVolumeCavity)] = "make_edge_kill_volume_cavity",
            [typeof(KillEdgeMakeVolumeCavity)] = "kill_edge_make_volume_cavity",
            [typeof(MakeEdgeVolumeHole)] = "make_edge_volume_hole",
            [typeof(KillEdgeVolumeHole)] = "kill_edge_volume_hole",
            [typeof(MakeEdgeKillRing)] = "make_edge_kill_ring",
            [typeof(KillEdgeMakeRing)] = "kill_edge_make_ring",
            [typeof(SplitFace)] = "split_face",
            [typeof(JoinFaces)] = "join_faces",
            [typeof(MakeFaceKillComplexHole)] = "make_face_kill_complex_hole",
            [typeof(KillFaceMakeComplexHole)] = "kill_face_make_complex_hole",
            [typeof(MakeFaceKillVolumeHole)] = "make_face_kill_volume_hole",
            [typeof(KillFaceMakeVolumeHole)] = "kill_face_make_volume_hole",
            [typeof(MakeFaceComplexCavity)] = "make_face_complex_cavity",
            [typeof(KillFaceComplexCavity)] = "kill_face_complex_cavity",
            [typeof(SplitVolume)] = "split_volume",
            [typeof(JoinVolumes)] = "join_volumes",
            [typeof(MakeRingedFace)] = "make_ringed_face",
            [typeof(KillRingedFace)] = "kill_ringed_face",
            [typeof(MakeVolumeKillComplexCavity)] = "make_volume_kill_complex_cavity",
            [typeof(KillVolumeMakeComplexCavity)] = "kill_volume_make_complex_cavity",
            [typeof(MarkPrimitive)] = "mark_primitive",
            [typeof(UnmarkPrimitive)] = "unmark_primitive",
            [typeof(RemarkPrimitive)] = "remark_primitive",
        };

    public static string NameOf(object recorded) => Names[recorded.GetType()];
}
