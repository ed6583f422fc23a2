from .importer import import_into as import_into
from .mapping import FileToRead as FileToRead, Mapping as Mapping
from .proving.report import ImportReport as ImportReport, NotImported as NotImported
