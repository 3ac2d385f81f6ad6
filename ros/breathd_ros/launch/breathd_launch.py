"""ros2 launch breathd_ros breathd_launch.py [namespace:=robot_1] [params_file:=my.yaml]"""

from launch import LaunchDescription
from launch.actions import DeclareLaunchArgument
from launch.substitutions import LaunchConfiguration, PathJoinSubstitution
from launch_ros.actions import Node
from launch_ros.substitutions import FindPackageShare


def generate_launch_description() -> LaunchDescription:
    usual = PathJoinSubstitution([FindPackageShare("breathd_ros"), "config", "breathd.yaml"])
    return LaunchDescription(
        [
            DeclareLaunchArgument("namespace", default_value="", description="One for each robot."),
            DeclareLaunchArgument("params_file", default_value=usual, description="The daemon's id, and its broker."),
            Node(
                package="breathd_ros",
                executable="breathd_node",
                namespace=LaunchConfiguration("namespace"),
                parameters=[LaunchConfiguration("params_file")],
                output="screen",
            ),
        ]
    )
