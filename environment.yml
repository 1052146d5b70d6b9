# For conda and Binder. A test keeps it in step with pyproject.toml.
name: resmat
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.11
  - beautifulsoup4>=4.13
  - contourpy>=1.2.1
  - filelock>=3.13
  - ipykernel>=6.29
  - ipython>=8.24
  - ipywidgets>=8.1
  - jinja2>=3.1
  - jupyter_server>=2.14
  - jupyterlab>=4.4
  - latex2mathml>=3.78
  - lazy-loader>=0.4
  - markupsafe>=2.1
  - matplotlib>=3.10,<3.12
  - mistune>=3.0
  - nbclient>=0.10
  - nbconvert>=7.16,<8
  - nbformat>=5.10
  - numpy>=2.0
  - openpyxl>=3.1
  - pdoc>=16.0
  - pillow>=11.0
  - pint>=0.25,<0.26
  - python-calamine>=0.11
  - rich>=13.9
  - scipy>=1.14
  - sympy>=1.14
  - tornado>=6.4
  - traitlets>=5.14
  - typer>=0.16
  - voila>=0.5.8,<0.6
  - pip
  - pip:
      - --editable .
