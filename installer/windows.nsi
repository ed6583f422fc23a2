; The Windows installer, for one user and with no administrator rights. build.py compiles it, and defines
; VERSION, PROGRAMS (the built folder), REMOVE (the commands that delete its files), OUT and ICON.

Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include LogicLib.nsh
!include MUI2.nsh

!define NAME "RMR Desktop"
!define BOOK "RMRDesktop.Book"
!define CLASSES "Software\Classes"
!define LISTED "Software\Microsoft\Windows\CurrentVersion\Uninstall\${NAME}"

Name "${NAME}"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
BrandingText "${NAME} ${VERSION}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "${NAME}"
VIAddVersionKey FileDescription "${NAME} installer"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright ""

!ifdef ICON
  !define MUI_ICON "${ICON}"
  !define MUI_UNICON "${ICON}"
!endif
!define MUI_WELCOMEPAGE_TEXT "This installs ${NAME} ${VERSION} for you alone, and needs no administrator rights.$\n$\nAn earlier version is replaced. Your books and invoices are not touched."
!define MUI_FINISHPAGE_RUN "$INSTDIR\rmr-desktop.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes ${NAME}. Your books, their backups and your invoices stay where they are."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A running program cannot be opened for writing, and could be only half replaced.
!macro WaitUntilClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Close ${NAME}, then press Retry." /SD IDCANCEL IDCANCEL`
      Abort "${NAME} is still open. Nothing was changed."
    ${EndIf}
  ${Loop}
!macroend

!macro TellExplorer
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  !insertmacro WaitUntilClosed rmr-desktop.exe
  !insertmacro WaitUntilClosed rmr.exe
  ${If} ${FileExists} "$INSTDIR\uninstall.exe"
    ; Libraries left from an earlier version could be loaded in place of the new ones.
    ExecWait '"$INSTDIR\uninstall.exe" /S _?=$INSTDIR'
  ${EndIf}

  SetOutPath "$INSTDIR"
  File /r "${PROGRAMS}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  SetOutPath "$DOCUMENTS"  ; where the shortcut starts, so that books are not offered the program's own folder
  CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "$INSTDIR\rmr-desktop.exe"

  WriteRegStr HKCU "${CLASSES}\.rmr" "" "${BOOK}"
  WriteRegStr HKCU "${CLASSES}\${BOOK}" "" "${NAME} book"
  WriteRegStr HKCU "${CLASSES}\${BOOK}\DefaultIcon" "" '"$INSTDIR\rmr-desktop.exe",0'
  WriteRegStr HKCU "${CLASSES}\${BOOK}\shell\open\command" "" '"$INSTDIR\rmr-desktop.exe" "%1"'
  !insertmacro TellExplorer

  WriteRegStr HKCU "${LISTED}" DisplayName "${NAME}"
  WriteRegStr HKCU "${LISTED}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${LISTED}" DisplayIcon "$INSTDIR\rmr-desktop.exe"
  WriteRegStr HKCU "${LISTED}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${LISTED}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${LISTED}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${LISTED}" NoModify 1
  WriteRegDWORD HKCU "${LISTED}" NoRepair 1
SectionEnd

; Files go by name and folders only if empty, so even a book saved among the program's files stays.
Section Uninstall
  !insertmacro WaitUntilClosed rmr-desktop.exe
  !insertmacro WaitUntilClosed rmr.exe
  !include "${REMOVE}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\${NAME}.lnk"

  ReadRegStr $0 HKCU "${CLASSES}\.rmr" ""
  ${If} $0 == "${BOOK}"
    DeleteRegKey HKCU "${CLASSES}\.rmr"
  ${EndIf}
  DeleteRegKey HKCU "${CLASSES}\${BOOK}"
  DeleteRegKey HKCU "${LISTED}"
  !insertmacro TellExplorer
SectionEnd
