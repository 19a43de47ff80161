; The installer for one user, who needs no administrator.
; cmake/windows/package defines VERSION, FOLDER (the portable folder), REMOVALS, ICON and OUTPUT.

Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

!include LogicLib.nsh
!include MUI2.nsh

!define CLASSES "Software\Classes"
!define PROG_ID "UASmith.NodeSet"
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\UASmith"
!define OPEN_COMMAND '"$INSTDIR\uasmith.exe" "%1"'

Name "UASmith ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\UASmith"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation
BrandingText " "

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName UASmith
VIAddVersionKey FileDescription "UASmith Setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "The UASmith authors. MIT License."

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\uasmith.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows lets nobody write to a program that is running.
!macro RequireClosed
    ${Do}
        ${IfNot} ${FileExists} "$INSTDIR\uasmith.exe"
            ${Break}
        ${EndIf}
        ClearErrors
        FileOpen $0 "$INSTDIR\uasmith.exe" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        ${If} ${Cmd} `MessageBox MB_RETRYCANCEL "UASmith is running. Save your work, close it, and try again." /SD IDCANCEL IDCANCEL`
            Abort
        ${EndIf}
    ${Loop}
!macroend

!macro AnnounceAssociations
    System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)' ; SHCNE_ASSOCCHANGED
!macroend

Section
    !insertmacro RequireClosed
    SetOutPath "$INSTDIR"
    File /r "${FOLDER}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    CreateShortcut "$SMPROGRAMS\UASmith.lnk" "$INSTDIR\uasmith.exe"

    ; "Open with" only. Most XML files are no NodeSets, so their default program stays.
    WriteRegStr HKCU "${CLASSES}\${PROG_ID}" "" "OPC UA NodeSet"
    WriteRegStr HKCU "${CLASSES}\${PROG_ID}\DefaultIcon" "" "$INSTDIR\uasmith.exe,0"
    WriteRegStr HKCU "${CLASSES}\${PROG_ID}\shell\open\command" "" '${OPEN_COMMAND}'
    WriteRegStr HKCU "${CLASSES}\.xml\OpenWithProgids" "${PROG_ID}" ""
    WriteRegStr HKCU "${CLASSES}\Applications\uasmith.exe" FriendlyAppName UASmith
    WriteRegStr HKCU "${CLASSES}\Applications\uasmith.exe\SupportedTypes" ".xml" ""
    WriteRegStr HKCU "${CLASSES}\Applications\uasmith.exe\shell\open\command" "" '${OPEN_COMMAND}'
    !insertmacro AnnounceAssociations

    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName UASmith
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\uasmith.exe,0"
    WriteRegStr HKCU "${UNINSTALL_KEY}" Publisher "The UASmith authors"
    WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

; It removes what was installed, by name. The user's models, settings and recovery files stay, wherever they are.
Section Uninstall
    !insertmacro RequireClosed
    !include "${REMOVALS}"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\UASmith.lnk"
    DeleteRegKey HKCU "${CLASSES}\${PROG_ID}"
    DeleteRegValue HKCU "${CLASSES}\.xml\OpenWithProgids" "${PROG_ID}"
    DeleteRegKey HKCU "${CLASSES}\Applications\uasmith.exe"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
    !insertmacro AnnounceAssociations
SectionEnd
